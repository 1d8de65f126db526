import { type Browser, browser } from "wxt/browser";
import { type ErrorCode, LanyardError } from "../shared/errors.ts";
import type { Commands } from "./background/command-list.ts";
import { pause } from "./pause.ts";

type Input<Name extends keyof Commands> = Parameters<Commands[Name]["run"]>[0];
export type Output<Name extends keyof Commands> = Awaited<ReturnType<Commands[Name]["run"]>>;

export type Reply = { value: unknown } | { error: { code: ErrorCode; message: string } };

/** What the worker announces. It carries no data: whoever may know more asks for it. */
export type Change = "view" | "tenants" | "page" | "marker";

/** Runs a command in the worker, and throws its failure as a LanyardError. */
export async function send<Name extends keyof Commands>(
  command: Name,
  ...[input]: undefined extends Input<Name> ? [] : [Input<Name>]
): Promise<Output<Name>> {
  let reply: Reply | undefined;
  try {
    reply = await browser.runtime.sendMessage({ command, input });
  } catch {
    // The worker was stopped while it worked, or the extension was updated.
  }
  if (!reply) throw new LanyardError("unavailable", "The extension was interrupted. Try again.");
  if ("error" in reply) throw new LanyardError(reply.error.code, reply.error.message);
  return reply.value as Output<Name>;
}

const RETRY_PAUSES_MS = [200, 1000];

/** The browser can stop the worker as a message arrives. What is safe to repeat, and has no "Try again", asks anew. */
export async function persist<Value>(ask: () => Promise<Value>, isWanted: () => boolean): Promise<Value> {
  for (const milliseconds of RETRY_PAUSES_MS) {
    try {
      return await ask();
    } catch (error) {
      if (!(error instanceof LanyardError && error.code === "unavailable")) throw error;
      await pause(milliseconds);
      if (!isWanted()) throw error;
    }
  }
  return ask();
}

/** WXT declares `getURL` only in generated files, which the type check does without. */
export function extensionUrl(path: string): string {
  return (browser.runtime as typeof Browser.runtime).getURL(path);
}

/** For commands whose failure shows through the view, or does not matter. */
export function ignoreFailure(): undefined {
  return undefined;
}

/** Gives the function that stops listening. */
export function onChange(change: Change, listener: () => void): () => void {
  const filter = (message: { changed?: Change } | null): undefined => {
    if (message?.changed === change) listener();
  };
  browser.runtime.onMessage.addListener(filter);
  return () => browser.runtime.onMessage.removeListener(filter);
}
