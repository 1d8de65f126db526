import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button } from "../../../shared/ui/button.tsx";
import { Field } from "../../../shared/ui/field.tsx";

const CONFIRMED_MS = 2000;

export interface CopyFieldProps {
  label: string;
  value: string;
  hint?: ComponentChildren;
}

export function CopyField({ label, value, hint }: CopyFieldProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    if (!isCopied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRMED_MS);
    return () => clearTimeout(timer);
  }, [isCopied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // Over plain http there is no clipboard API. If this fails too, the text is at least selected.
      input.current?.select();
      setCopied(document.execCommand("copy"));
    }
  }

  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <div class="search-row">
          <input {...control} ref={input} class="input mono" readOnly value={value} />
          <Button icon={isCopied ? "check" : "copy"} aria-live="polite" onClick={copy}>
            {isCopied ? "Copied" : "Copy"}
            <span class="visually-hidden"> {label}</span>
          </Button>
        </div>
      )}
    </Field>
  );
}
