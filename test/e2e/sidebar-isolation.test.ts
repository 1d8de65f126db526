import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { CHROMIUM_EXTENSION_ID } from "../../shared/extension-identity.ts";
import { until } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";
import { edgeTab, edgeTabText, openSidebar, sidebarFrame } from "../support/sidebar.ts";

const { demo, extension } = shareExtension({ keepsTabs: true });
let tab;
let visitId;

beforeAll(async () => {
  tab = await extension.enter("Alder Logistics", "Ticket 4711");
  await until("the tab", () => edgeTab(tab));
  visitId = (await extension.stored()).session.status.visit.id;
});

const isLive = async () => (await demo.admin.visits.inspect.query({ id: visitId })).endedAt === null;

/** Runs code where the extension's script in the page runs. */
async function inPageScriptWorld(expression: string) {
  const devtools = await extension.context.newCDPSession(tab);
  const worlds = [];
  devtools.on("Runtime.executionContextCreated", ({ context }) => worlds.push(context));
  await devtools.send("Runtime.enable");
  const { id } = worlds.find(({ origin }) => origin.startsWith("chrome-extension:"));
  const { result } = await devtools.send("Runtime.evaluate", {
    expression,
    contextId: id,
    awaitPromise: true,
    returnByValue: true,
  });
  await devtools.detach();
  return result.value;
}

test("the page's events and messages neither open the sidebar nor reach the worker", async () => {
  const reach = await tab.evaluate(
    ([leave]) => {
      const host = document.querySelector("lanyard-sidebar");
      host.click();
      for (const message of [leave, { command: "setSidebar", input: { open: true } }]) {
        postMessage(message, "*");
        host.dispatchEvent(new CustomEvent("message", { detail: message, bubbles: true, composed: true }));
      }
      return { runtime: typeof window.chrome?.runtime, script: typeof window.lanyardPage };
    },
    [{ command: "leave", input: { visitId } }],
  );
  expect(reach).toEqual({ runtime: "undefined", script: "undefined" });
  // A later report has been answered, so an earlier command would have been too.
  await tab.getByRole("link", { name: "Harbour Bakery" }).click();
  await expect.poll(async () => JSON.stringify((await extension.stored()).session.pages)).toContain("Harbour Bakery");
  expect(sidebarFrame(tab)).toBeUndefined();
  expect(await isLive()).toBe(true);
});

test("with the sidebar open, the page can read no credential, nor the sidebar or its address", async () => {
  const sidebar = await openSidebar(tab);
  const seen = await tab.evaluate(async () => ({
    shadowRoot: document.querySelector("lanyard-sidebar").shadowRoot,
    frames: window.length,
    cookie: document.cookie,
    stores: [localStorage.length, sessionStorage.length, (await indexedDB.databases()).length],
    text: JSON.stringify([document.documentElement.outerHTML, performance.getEntries(), location.href]),
  }));
  expect(seen).toMatchObject({ shadowRoot: null, frames: 0, cookie: "", stores: [0, 0, 0] });
  const { credential } = (await extension.stored()).session;
  for (const secret of [credential, new URL(sidebar.url()).hash.slice(1), "Ticket 4711", "eyJ"]) {
    expect(seen.text).not.toContain(secret);
  }
  const view = await sidebar.evaluate(() => chrome.runtime.sendMessage({ command: "view" }));
  expect(view.value.visit.id).toBe(visitId);
  expect(JSON.stringify(view)).not.toContain(credential);
});

test("even the extension's own script in the page gets no credential, and no command but its two", async () => {
  const codeOf = async (command, input) =>
    (await inPageScriptWorld(`chrome.runtime.sendMessage(${JSON.stringify({ command, input })})`)).error?.code;
  expect(await codeOf("setSidebar", { open: true })).toBeUndefined();
  for (const command of ["leave", "view", "tenants", "enter", "startActing", "members", "changes", "logOut"]) {
    expect(await codeOf(command, { visitId }), command).toBe("forbidden");
  }
  expect(await inPageScriptWorld("chrome.storage.session.get().then(() => 'read', () => 'refused')")).toBe("refused");
  expect(await inPageScriptWorld("chrome.storage.local.get()")).toEqual({});
  expect(await isLive()).toBe(true);
});

test("a sidebar that the page frames itself stays blank and is refused", async () => {
  const address = await inPageScriptWorld("chrome.runtime.getURL('sidebar.html')");
  expect(address).not.toContain(CHROMIUM_EXTENSION_ID);
  const page = await extension.context.newPage();
  // A page of the host app with no CSP, which has somehow learned the address.
  await page.route("**/framing", (route) =>
    route.fulfill({ contentType: "text/html", body: `<iframe src="${address}#guess"></iframe>` }),
  );
  await page.goto(`${demo.appUrl}/framing`);
  const frame = await until("the frame", () => sidebarFrame(page));
  const reply = await frame.evaluate((input) => chrome.runtime.sendMessage({ command: "leave", input }), { visitId });
  expect(reply.error.code).toBe("forbidden");
  expect(await frame.locator("body > *").count()).toBe(0);
  expect(await isLive()).toBe(true);
  await page.close();
});

test("a page that removes the marker gets it back, and one with a made-up visit gets none", async () => {
  await tab.bringToFront();
  await tab.evaluate(() => document.querySelector("lanyard-sidebar").remove());
  await expect.poll(() => edgeTabText(tab)).toBe("Alder Logistics");
  await tab.evaluate(() => document.querySelector("meta[name=lanyard-visit]").setAttribute("content", "made-up.0"));
  await expect.poll(() => tab.locator("lanyard-sidebar").count()).toBe(0);
  expect(await tab.locator("[data-lanyard-banner]").isVisible()).toBe(true);
});

test("a page that makes up many visits does not cause as many calls to the server", async () => {
  const worker = await extension.worker();
  await worker.evaluate(() => {
    const { fetch } = globalThis;
    globalThis.lookUps = 0;
    globalThis.fetch = (url, init) => {
      if (String(url).includes("visits.get")) globalThis.lookUps++;
      return fetch(url, init);
    };
  });
  const markers = await inPageScriptWorld(`Promise.all(Array.from({ length: 30 }, async (_, n) =>
    (await chrome.runtime.sendMessage({ command: "reportPage", input: { stamp: n + ".0", assumed: null, isNew: false, check: false } })).value.marker))`);
  expect(markers).toEqual(Array(30).fill(null));
  expect(await worker.evaluate(() => globalThis.lookUps)).toBeLessThan(10);
});

test("the page script runs on the host's origin only, and is under 15 kB gzipped", async () => {
  const scripts = await extension.options.evaluate(() => chrome.scripting.getRegisteredContentScripts());
  expect(scripts).toMatchObject([{ matches: [`${demo.appUrl}/*`], js: ["page.js"], allFrames: false }]);
  expect(gzipSync(readFileSync(new URL("../../.output/chrome-mv3/page.js", import.meta.url))).length).toBeLessThan(
    15_000,
  );
});
