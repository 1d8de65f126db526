import { setTimeout as pause } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { pickTenant } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";
import { checkSidebar, edgeTabText, giveReason, openSidebar } from "../support/sidebar.ts";

const { demo, extension } = shareExtension();

beforeAll(async () => {
  // The sample app, as if it used a stock OpenID Connect client and wrote no tag.
  await extension.context.addInitScript(() => {
    if (location.search === "?with-tag") return;
    const removeTag = () => document.querySelector('meta[name="lanyard-visit"]')?.remove();
    new MutationObserver(removeTag).observe(document, { childList: true, subtree: true });
  });
});

test("a page that the app takes long to serve is as new as any other", async () => {
  const tab = await extension.enter("Café Lumière");
  await tab.route("**/report", async (route) => {
    await pause(15_500);
    await route.fulfill({ contentType: "text/html", body: "<h1>Yearly report</h1>" });
  });
  await tab.goto(`${demo.appUrl}/report`);
  await expect.poll(() => edgeTabText(tab)).toBe("Café Lumière · unconfirmed");
});

test("a page that names no visit is taken to be of the one in which it loaded, until the app names one", async () => {
  const tab = await extension.enter("Alder Logistics");
  await expect.poll(() => edgeTabText(tab)).toBe("Alder Logistics · unconfirmed");
  const other = await extension.context.newPage();
  await other.goto(demo.appUrl);
  await expect.poll(() => edgeTabText(other)).toBe("Alder Logistics · unconfirmed");

  const sidebar = await openSidebar(tab);
  await sidebar.getByText("This app does not say whose page this is").waitFor();
  await checkSidebar(sidebar, "unconfirmed");
  await sidebar.getByRole("button", { name: "Switch" }).click();
  await pickTenant(sidebar, "Birch Medical");
  await giveReason(sidebar, "Ticket 4712");
  await expect.poll(() => edgeTabText(tab)).toBe("Birch Medical · unconfirmed");
  await other.bringToFront();
  await expect.poll(() => edgeTabText(other)).toBe("Out of date · Alder Logistics");

  await other.goto(`${demo.appUrl}/accounts?with-tag`);
  await expect.poll(() => edgeTabText(other)).toBe("Birch Medical");
  await other.goto(`${demo.appUrl}/accounts`);
  const pages = () => extension.options.evaluate(async () => (await chrome.storage.session.get("pages")).pages);
  await expect.poll(async () => Object.values(await pages())).toContainEqual(expect.objectContaining({ stamp: null }));
  expect(await edgeTabText(other)).toBeUndefined();
});
