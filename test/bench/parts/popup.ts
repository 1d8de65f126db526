import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { SYSTEM } from "../../../server/audit/draft.ts";
import { tenants } from "../../../server/directory/tables.ts";
import { saveTenant } from "../../../server/directory/tenants.ts";
import { LOGINS, startDemo } from "../../support/demo.ts";
import { optionNames, setUpExtension } from "../../support/extension.ts";
import { alternate, median, medians, percentile } from "../measure.ts";
import { result } from "../results.ts";
import { tenantOf, times } from "../seed/sample.ts";

const TENANTS = 10_000;
const TYPED = tenantOf(4206).name;
// For the refresh that follows an opening to end, as it would between a person's.
const PAUSE_MS = 700;

/**
 * Runs in the settings page, from which the toolbar's real popup can be seen. The clock stops at the end of the first
 * frame in which `selector` matches. `pageMs` starts when the popup's page begins to load, and `askedMs` before the
 * browser has made a window for it. `wholeMs` runs on from `pageMs` until the rest of the list has been read.
 */
const timeOpening = (path: string, selector: string) => `(async () => {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  await chrome.action.setPopup({ popup: "${path}" });
  const askedAt = performance.now();
  const opened = chrome.action.openPopup();
  const checkPatience = () => performance.now() - askedAt < 30000 || Promise.reject(new Error("No usable popup"));
  const find = () => chrome.extension.getViews({ type: "popup" }).find(({ location }) => location.pathname === "/${path}");
  let popup;
  while (!(popup = find()) && (await checkPatience())) await pause(10);
  while (!popup.document.querySelector('${selector}') && (await checkPatience())) await pause(2);
  await new Promise((resolve) => popup.requestAnimationFrame(() => popup.setTimeout(resolve)));
  const times = { askedMs: performance.now() - askedAt, pageMs: popup.performance.now() };
  while (popup.document.querySelector("[aria-busy=true]") && (await checkPatience())) await pause(2);
  times.wholeMs = popup.performance.now();
  await opened;
  await pause(${PAUSE_MS});
  popup.close();
  return times;
})()`;

const OPEN_LIST = timeOpening("popup.html", `:has([role=combobox]:focus) [role=option][aria-setsize="${TENANTS}"]`);
// What the browser takes for any popup: this one holds nothing but an icon.
const OPEN_EMPTY = timeOpening("icons/16.png", "img");

/** Notes each key's work: its handlers, and the frame that shows their result. The wait for that frame is left out. */
const WATCH_KEYS = `
  window.keyTimes = [];
  let pressedAt;
  addEventListener("keydown", () => (pressedAt = performance.now()), true);
  addEventListener("input", () => {
    const scriptMs = performance.now() - pressedAt;
    requestAnimationFrame(() => {
      const frameAt = performance.now();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => keyTimes.push(scriptMs + performance.now() - frameAt);
      port2.postMessage(null);
    });
    window.shownInTime = document.querySelector("[role=status]:not(:empty)").textContent;
  })`;

async function timeKeys(page, rounds: number) {
  await page.getByText(`${TENANTS} tenants`).waitFor();
  await sleep(PAUSE_MS);
  await page.evaluate(WATCH_KEYS);
  for (let round = 0; round < rounds; round++) {
    await page.keyboard.type(TYPED, { delay: 50 });
    assert.deepEqual(await optionNames(page), [TYPED]);
    for (const _ of TYPED) await page.keyboard.press("Backspace", { delay: 50 });
    // The list had changed before the clock stopped.
    assert.equal(await page.evaluate("shownInTime"), `${TENANTS} tenants`);
  }
  return page.evaluate("keyTimes");
}

export async function* popup({ rounds }) {
  const demo = await startDemo({ settings: { LANYARD_RATE_LIMITS: "off" } });
  await demo.server.services.db.write(async (tx) => {
    for (const tenant of times(TENANTS - (await tx.$count(tenants)), tenantOf)) await saveTenant(tx, tenant, SYSTEM);
  });
  const extension = await setUpExtension(demo, LOGINS.allTenantsConsultant.email);
  try {
    const keys = await timeKeys(await extension.openPopup(), rounds);
    await extension.closeTabs();
    async function open(script: string) {
      await extension.stopServiceWorker();
      await sleep(PAUSE_MS);
      return extension.options.evaluate(script);
    }
    const openings = await alternate(rounds + 2, { list: () => open(OPEN_LIST), empty: () => open(OPEN_EMPTY) });
    const figures = { list: medians(openings.list), empty: medians(openings.empty) };
    yield result("Popup, from its page's start to a usable list", figures.list.pageMs, "ms", { under: 100 });
    yield result(
      "Popup, from asking the browser to a usable list",
      figures.list.askedMs,
      "ms",
      { under: 100 },
      figures,
    );
    yield result("Popup, from its page's start to the whole list being searchable", figures.list.wholeMs, "ms");
    const typing = { keys: keys.length, medianMs: median(keys), slowestMs: Math.max(...keys) };
    yield result("Popup, a keystroke at p99", percentile(keys, 0.99), "ms", { under: 16 }, typing);
  } finally {
    await extension.close();
    await demo.close();
  }
}
