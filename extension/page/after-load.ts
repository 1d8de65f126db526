/** A slow image can hold up the load event for long, and the marker does not wait for that. */
const LOAD_PATIENCE_MS = 200;
const IDLE_PATIENCE_MS = 100;

/** Resolves once the page has loaded and drawn itself, so that the extension's work competes with neither. */
export async function afterLoad(): Promise<void> {
  if (document.readyState === "complete") return;
  await new Promise<void>((resolve) => {
    const wait = (): unknown => setTimeout(resolve, LOAD_PATIENCE_MS);
    if (document.readyState === "interactive") wait();
    // On the window and capturing, so that no listener of the page comes first and stops the event.
    addEventListener("DOMContentLoaded", wait, { capture: true, once: true });
    addEventListener("readystatechange", () => document.readyState === "complete" && resolve(), { capture: true });
  });
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: IDLE_PATIENCE_MS }));
}
