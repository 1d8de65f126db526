import { expect, test } from "vitest";
import { until } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";
import { edgeTab, edgeTabText, openSidebar, shownSidebar } from "../support/sidebar.ts";

const { demo, extension } = shareExtension();

/** Does `work`, and stops the worker while it has the first such command in hand. */
async function interrupt(command: string, work: () => Promise<unknown>) {
  await (await extension.worker()).evaluate((command) => {
    chrome.runtime.onMessage.addListener((message) => {
      if (message.command !== command) return;
      chrome.storage.session.get = () => new Promise(() => undefined);
      chrome.storage.session.set({ stuckOn: command });
    });
  }, command);
  await work();
  await until("the command", async () => (await extension.stored()).session.stuckOn === command);
  await extension.stopServiceWorker();
}

test("a page gets its marker while an image holds up its load event", async () => {
  const tab = await extension.enter("Alder Logistics");
  const meta = await tab.locator("meta[name=lanyard-visit]").evaluate((tag) => tag.outerHTML);
  await tab.route("**/endless.png", () => undefined);
  await tab.route("**/slow", (route) =>
    route.fulfill({ contentType: "text/html", body: `${meta}<img src="endless.png">` }),
  );
  await tab.goto(`${demo.appUrl}/slow`, { waitUntil: "domcontentloaded" });
  await expect.poll(() => edgeTabText(tab)).toBe("Alder Logistics");
  expect(await tab.evaluate(() => document.readyState)).toBe("interactive");
});

test("a double click on the tab opens one sidebar, which has the focus", async () => {
  const tab = await extension.enter("Alder Logistics");
  const { box } = await until("the tab", () => edgeTab(tab));
  const worker = await extension.worker();
  await worker.evaluate(() => {
    globalThis.tickets = new Set();
    chrome.storage.session.onChanged.addListener(({ pages }) => {
      for (const { ticket } of Object.values(pages?.newValue ?? {})) if (ticket) globalThis.tickets.add(ticket);
    });
    // Both clicks arrive before the first is answered.
    navigator.locks.request("store", () => new Promise((resolve) => Object.assign(globalThis, { goOn: resolve })));
  });
  await tab.mouse.dblclick(box.x + box.width / 2, box.y + box.height / 2);
  await worker.evaluate(() => globalThis.goOn());
  const sidebar = await shownSidebar(tab);
  await expect.poll(() => sidebar.evaluate(() => document.hasFocus())).toBe(true);
  expect(await worker.evaluate(() => globalThis.tickets.size)).toBe(1);
});

test("a tab that is out of date goes to the start page of the current tenant, however its URL is spelt", async () => {
  await demo.admin.directory.putTenant.mutate({
    id: "birch",
    name: "Birch Medical",
    url: `${demo.appUrl.toUpperCase()}/projects`,
  });
  const other = await extension.enter("Alder Logistics");
  const stale = await extension.context.newPage();
  await stale.goto(demo.appUrl);
  await other.bringToFront();
  await extension.enter("Birch Medical");
  await (await openSidebar(stale)).getByRole("button", { name: "Go to the current tenant" }).click();
  await expect.poll(() => stale.url()).toBe(`${demo.appUrl}/projects`);
});

test("the marker and the sidebar come though the worker is stopped as they ask for it", async () => {
  const tab = await extension.enter("Alder Logistics");
  await openSidebar(tab);
  await interrupt("reportPage", () => tab.reload());
  await shownSidebar(tab);
  await interrupt("view", () => tab.reload());
  await (await shownSidebar(tab)).getByRole("heading", { name: "Alder Logistics" }).waitFor();
});
