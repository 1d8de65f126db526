import { useLayoutEffect, useState } from "preact/hooks";
import { type Change, ignoreFailure, onChange, persist } from "../messages.ts";

/**
 * What `read` gives, read again whenever the worker announces that change. `read` must be a stable function, or null
 * for as long as nothing is to be read.
 */
export function useLive<Value>(change: Change, read: (() => Promise<Value>) | null): Value | undefined {
  const [value, setValue] = useState<Value>();
  useLayoutEffect(() => {
    if (!read) return;
    let [asked, shown] = [0, 0];
    const load = (): void => {
      const turn = ++asked;
      persist(read, () => turn === asked).then((next) => {
        if (turn < shown) return;
        shown = turn;
        setValue(next);
      }, ignoreFailure);
    };
    load();
    return onChange(change, load);
  }, [change, read]);
  return value;
}
