import { browser } from "wxt/browser";
import { VISIT_META_NAME } from "../../shared/claims.ts";
import { readTopic } from "../../shared/topic.ts";
import { ignoreFailure, onChange, persist, send } from "../messages.ts";
import type { PageFacts } from "../state/types.ts";
import { afterLoad } from "./after-load.ts";
import type { PageAnswer } from "./marker.ts";
import { createOverlay, type Overlay, removeOverlays } from "./overlay.ts";
import { watchPage } from "./watch-page.ts";

/** An older page got this script from an update of the extension, and may be of any earlier visit. */
const NEW_PAGE_MS = 15_000;

/**
 * Tells the worker which identity and topic the page has, and shows the marker that it answers with. It listens to no
 * message or event of the page's own scripts.
 */
export async function runInPage(controller: AbortController): Promise<void> {
  const { signal } = controller;
  let answer: PageAnswer = { marker: null, topicRules: [], assumed: null };
  let isNew = document.readyState === "loading" || performance.now() < NEW_PAGE_MS;
  let overlay: Overlay | undefined;
  let reported: string | undefined;
  let turn = 0;

  function readFacts(): PageFacts {
    const stamp = document.querySelector(`meta[name="${VISIT_META_NAME}"]`)?.getAttribute("content") ?? null;
    return { stamp, topic: readTopic(document, location.href, answer.topicRules) };
  }

  async function report(check: boolean): Promise<void> {
    const [facts, ownTurn] = [readFacts(), ++turn];
    const isWanted = (): boolean => ownTurn === turn && !signal.aborted;
    reported = JSON.stringify(facts);
    const input = { ...facts, check, isNew, assumed: answer.assumed };
    const next = await persist(() => send("reportPage", input), isWanted).catch(ignoreFailure);
    if (!isWanted()) return;
    isNew = false;
    if (next) answer = next;
    // With no answer, a marker that may be wrong is worse than none, which brings the host kit's banner back.
    else answer = { ...answer, marker: null };
    update();
  }

  function update(): void {
    // The extension was updated or turned off, and has left this script behind.
    if (!browser.runtime?.id) controller.abort();
    else if (JSON.stringify(readFacts()) !== reported) void report(false);
    else if (!answer.marker) overlay?.remove();
    else {
      overlay ??= createOverlay(() => send("setSidebar", { open: true }).catch(ignoreFailure));
      overlay.show(answer.marker);
    }
  }

  await afterLoad();
  if (signal.aborted) return;
  removeOverlays();
  watchPage(update, signal);
  // Also fires when Back brings the page out of the browser's cache.
  document.addEventListener("visibilitychange", (event) => event.isTrusted && !document.hidden && report(true), {
    signal,
  });
  const stopListening = onChange("marker", () => report(false));
  signal.addEventListener("abort", () => {
    overlay?.remove();
    if (browser.runtime?.id) stopListening();
  });
  await report(true);
}
