import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { CHROMIUM_EXTENSION_ID } from "../../../shared/extension-identity.ts";
import { launchWithExtension } from "../../support/browser.ts";
import { startDemo } from "../../support/demo.ts";
import { buttonOf, giveConsent } from "../../support/documents.ts";
import { setUpExtension, until } from "../../support/extension.ts";
import { edgeTab, openSidebar, sidebarFrame } from "../../support/sidebar.ts";
import { alternate, median, medians } from "../measure.ts";
import { result } from "../results.ts";

// So that one browser has finished its work before the other begins.
const PAUSE_MS = 150;
const PAIRS_PER_ROUND = 8;

const PAGE_TIMES = `new Promise((resolve) =>
  new PerformanceObserver((paints) => {
    const [paint] = paints.getEntriesByName("first-contentful-paint");
    const [{ loadEventEnd }] = performance.getEntriesByType("navigation");
    if (paint) resolve({ loadMs: loadEventEnd, firstPaintMs: paint.startTime });
  }).observe({ type: "paint", buffered: true }))`;

/** `settled` waits for proof that the extension did its work on this page. */
async function load(page, url: string, settled = async () => undefined) {
  await page.goto(url);
  await sleep(PAUSE_MS);
  const times = await page.evaluate(PAGE_TIMES);
  assert.ok(times.loadMs > 0 && page.url() === url);
  await settled();
  await sleep(PAUSE_MS);
  return times;
}

/** By the ranks of the values, so it assumes nothing of how they are spread. */
function intervalOfMedian(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = Math.max(0, Math.round((values.length - 1.96 * Math.sqrt(values.length)) / 2) - 1);
  return [sorted[rank], sorted.at(-1 - rank)];
}

/** The same kind of profile, since one that keeps nothing on disk loads pages faster. */
async function launchWithout() {
  const browser = await launchWithExtension();
  const page = await browser.context.newPage();
  await page.goto("chrome://extensions");
  await page.evaluate((id) => chrome.management.setEnabled(id, false), CHROMIUM_EXTENSION_ID);
  await page.close();
  return browser;
}

/** An account's page in the sample app, during one visit, in a browser with the extension and in one without. */
export async function* hostPage({ rounds }) {
  const drive = { isHanging: false, held: [] };
  const demo = await startDemo({
    settings: { LANYARD_RATE_LIMITS: "off" },
    async interceptDrive(_, next) {
      if (drive.isHanging) await new Promise((release) => drive.held.push(release));
      await next();
    },
  });
  const [extension, plainBrowser] = [await setUpExtension(demo), await launchWithout()];
  try {
    const tab = await extension.enter("Alder Logistics");
    const url = await tab.getByRole("link", { name: "Harbour Bakery", exact: true }).evaluate((link) => link.href);
    const plainTab = await plainBrowser.context.newPage();

    async function compare(state: string, settled) {
      await plainTab.context().addCookies(await extension.context.cookies(url));
      const sides = await alternate(rounds * PAIRS_PER_ROUND, {
        extension: () => load(tab, url, settled),
        without: () => load(plainTab, url),
      });
      const added = (time: string) => sides.extension.map((each, pair) => each[time] - sides.without[pair][time]);
      const figures = {
        "95% interval": intervalOfMedian(added("loadMs")),
        firstPaintAddedMs: median(added("firstPaintMs")),
        extension: medians(sides.extension),
        without: medians(sides.without),
      };
      return result(`Host page load added, ${state}`, median(added("loadMs")), "ms", { under: 10 }, figures);
    }
    const sidebar = () => until("the sidebar", () => sidebarFrame(tab));

    yield compare("sidebar closed", () => until("the sidebar's tab", () => edgeTab(tab)));
    await giveConsent(buttonOf(await openSidebar(tab), "Connect Google Drive"));
    await tab.bringToFront();
    yield compare("sidebar open", async () => (await sidebar()).getByText("Meeting notes").waitFor());
    drive.isHanging = true;
    yield compare("provider hanging", async () => {
      await until("a request to the provider", () => drive.held.length > 0);
      // Each page meets a hanging request of its own.
      for (const release of drive.held.splice(0)) release();
    });
  } finally {
    await Promise.all([extension.close(), plainBrowser.close()]);
    await demo.close();
  }
}
