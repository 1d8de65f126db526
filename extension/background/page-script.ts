import { browser } from "wxt/browser";
import { ignoreFailure } from "../messages.ts";
import { hostTabs } from "./tabs.ts";

/** At either later point, Chromium holds the page's load event back for the script. It waits for that event itself. */
const SCRIPT = { id: "page", js: ["page.js"], runAt: "document_start" as const };

/** Puts the page script on these origins and no others, also into the tabs that are open already. */
export function installPageScript(matches: string[]): Promise<void> {
  const { scripting } = browser;
  return navigator.locks.request("page-script", async () => {
    const [registered] = await scripting.getRegisteredContentScripts({ ids: [SCRIPT.id] });
    // An update empties this storage, and leaves the open tabs with a script that has lost its worker.
    const { injectedFor } = await browser.storage.session.get("injectedFor");
    if (injectedFor === matches.join()) return;
    if (registered) await scripting.unregisterContentScripts({ ids: [SCRIPT.id] });
    if (matches.length > 0) await scripting.registerContentScripts([{ ...SCRIPT, matches }]);
    await browser.storage.session.set({ injectedFor: matches.join() });
    for (const { id: tabId } of await hostTabs()) {
      // Not awaited: a frozen tab answers only when it wakes, and one that shows an error page refuses.
      scripting.executeScript({ target: { tabId }, files: SCRIPT.js }).catch(ignoreFailure);
    }
  });
}
