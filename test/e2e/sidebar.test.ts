import { expect, test } from "vitest";
import { screenshot } from "../support/browser.ts";
import { LOGINS } from "../support/demo.ts";
import { isFocused, pickTenant, until } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";
import {
  checkSidebar,
  edgeTab,
  edgeTabText,
  giveReason,
  openSidebar,
  shownSidebar,
  sidebarFrame,
} from "../support/sidebar.ts";

const { demo, extension } = shareExtension();

const bannerOf = (tab) => tab.locator("[data-lanyard-banner]");
const topicOf = async (panel) =>
  (await panel.evaluate(() => chrome.runtime.sendMessage({ command: "page" }))).value.topic;

test("collapsed, it names the tenant in place of the kit's banner, and keeps off the host's controls", async () => {
  const tab = await extension.enter("Alder Logistics");
  await expect.poll(() => edgeTabText(tab)).toBe("Alder Logistics");
  expect(await bannerOf(tab).isVisible()).toBe(false);
  expect(sidebarFrame(tab)).toBeUndefined();
  await screenshot(tab, "sidebar-collapsed");

  const { box } = await edgeTab(tab);
  await tab.evaluate(({ top }) => {
    const button = Object.assign(document.createElement("button"), { textContent: "Help" });
    button.style.cssText = `position:fixed;right:0;top:${top}px;width:40px;height:60px`;
    document.body.append(button);
  }, box);
  await expect.poll(async () => (await edgeTab(tab)).box.top).not.toBe(box.top);
  // Its last pixel lies under the coloured frame.
  await tab.getByRole("button", { name: "Help" }).click({ position: { x: 37, y: 30 } });
});

test("it opens beside the page under a strict CSP, stays open from page to page, and needs no mouse", async () => {
  const tab = await extension.enter("Birch Medical", "Ticket 4712: a report is empty");
  const violations = [];
  tab.on("console", (message) => message.text().includes("Content Security Policy") && violations.push(message.text()));
  expect((await tab.reload()).headers()["content-security-policy"]).toContain("default-src 'none'");
  await until("the tab", () => edgeTab(tab));
  await tab.getByRole("main").getByRole("link").last().focus();
  await tab.keyboard.press("Tab");
  await tab.keyboard.press("Enter");
  let sidebar = await shownSidebar(tab);
  await sidebar.getByText("Support: Ticket 4712: a report is empty").waitFor();
  expect(await sidebar.getByRole("timer").textContent()).toMatch(/^5\d min left$/);
  expect(await tab.evaluate(() => document.body.getBoundingClientRect().right)).toBe(1280 - 360);
  await checkSidebar(sidebar, "open");

  for (const name of ["Collapse the sidebar", "Switch"]) {
    await tab.keyboard.press("Tab");
    await expect.poll(() => isFocused(sidebar.getByRole("button", { name }))).toBe(true);
  }
  await tab.keyboard.press("Enter");
  await expect.poll(() => isFocused(sidebar.getByRole("combobox", { name: "Search tenants" }))).toBe(true);
  await checkSidebar(sidebar, "switch");
  await tab.keyboard.press("Escape");
  await expect.poll(() => isFocused(sidebar.getByRole("button", { name: "Switch" }))).toBe(true);
  await tab.keyboard.press("Escape");
  await expect.poll(async () => (await edgeTab(tab)).isFocused).toBe(true);
  expect(await tab.evaluate(() => document.body.getBoundingClientRect().right)).toBe(1280);

  await until("the sidebar to go", () => !sidebarFrame(tab));
  await openSidebar(tab);
  await extension.stopServiceWorker();
  await tab.goto(`${demo.appUrl}/projects`);
  sidebar = await shownSidebar(tab);
  await sidebar.getByRole("heading", { name: "Birch Medical" }).waitFor();
  // As at 200% zoom.
  await tab.setViewportSize({ width: 640, height: 400 });
  await expect.poll(() => sidebar.evaluate(() => innerHeight)).toBe(400);
  await expect.poll(() => tab.evaluate(() => document.body.getBoundingClientRect().right)).toBe(640);
  await shownSidebar(tab);
  await screenshot(tab, "sidebar-zoomed");
  await sidebar.getByRole("button", { name: "Leave" }).click();
  await sidebar.getByText("You left it.").waitFor();
  expect(violations).toEqual([]);
});

test("the topic follows single-page navigation, in the sidebar and in the popup", async () => {
  const tab = await extension.enter("Alder Logistics");
  const sidebar = await openSidebar(tab);
  expect(await topicOf(sidebar)).toBeUndefined();
  await tab.getByRole("link", { name: "Harbour Bakery" }).click();
  const account = { type: "account", id: "alder-account-1", name: "Harbour Bakery" };
  await expect.poll(() => topicOf(sidebar)).toEqual(account);
  await extension.withToolbarPopup(async (popup) => {
    expect(await topicOf(popup)).toEqual(account);
    await popup.close();
  });
  await tab.goBack();
  await expect.poll(() => topicOf(sidebar)).toBeUndefined();
});

test("where a page declares no topic, an admin's rule reads it from the address and the page", async () => {
  const rules = [{ type: "project", urlPattern: "/jobs/:id", nameSelector: "h1" }];
  await demo.admin.documents.topicRules.put.mutate({ rules });
  const tab = await extension.enter("Alder Logistics");
  const sidebar = await openSidebar(tab);
  await tab.evaluate(() => history.pushState(null, "", "/jobs/7"));
  await expect.poll(() => topicOf(sidebar)).toEqual({ type: "project", id: "7", name: "Accounts" });
  await tab.locator("h1").evaluate((heading) => heading.replaceChildren("Rollout"));
  await expect.poll(() => topicOf(sidebar)).toEqual({ type: "project", id: "7", name: "Rollout" });
});

test("after a switch in the sidebar, another tab is told that it is out of date, and cannot save", async () => {
  const tab = await extension.enter("Alder Logistics");
  const [stale, other] = [await extension.context.newPage(), await extension.context.newPage()];
  for (const page of [stale, other]) await page.goto(`${demo.appUrl}/accounts/new`);
  await stale.getByLabel("Name").fill("Meant for Alder");

  const sidebar = await openSidebar(tab);
  await sidebar.getByRole("button", { name: "Switch" }).click();
  await pickTenant(sidebar, "Birch Medical");
  await giveReason(sidebar, "Ticket 4712");
  expect(await extension.appTab("Birch Medical")).toBe(tab);

  await stale.bringToFront();
  await expect.poll(() => edgeTabText(stale)).toBe("Out of date · Alder Logistics");
  await stale.getByRole("button", { name: "Save" }).click();
  await stale.getByRole("heading", { name: "This tab is out of date" }).waitFor();

  const notice = await openSidebar(other);
  await notice.getByText("It shows Alder Logistics, as yourself. You are now in Birch Medical").waitFor();
  expect(await notice.getByRole("button", { name: "Act as a user" }).count()).toBe(0);
  await checkSidebar(notice, "out-of-date");
  await notice.getByRole("button", { name: "Go to the current tenant" }).click();
  await other.getByRole("link", { name: "Summit Bakery" }).waitFor();
  expect(await other.getByText("Meant for Alder").count()).toBe(0);
});

test("it warns before the end, and extends with a reason as far as the grant lasts", async () => {
  const grantUntil = async (minutes: number) => {
    const body = { tenantIds: ["dune"], expiresAt: new Date(Date.now() + minutes * 60_000).toISOString() };
    expect((await demo.rest("POST", "/consultants/casey/tenants", { bearer: demo.adminSession, body })).status).toBe(
      200,
    );
  };
  await grantUntil(4.9);
  const tab = await extension.enter("Dune Energy");
  await expect.poll(() => edgeTabText(tab)).toMatch(/^\d min left · Dune Energy$/);
  await expect.poll(extension.notifications).toEqual(["visit-ends"]);
  await (await openSidebar(tab)).getByText("Your access allows no extension").waitFor();

  await grantUntil(20);
  await tab.reload();
  const sidebar = await openSidebar(tab);
  await sidebar.getByText("Save your work, or extend it").waitFor();
  await checkSidebar(sidebar, "ending");
  await sidebar.getByRole("button", { name: "Extend" }).click();
  await checkSidebar(sidebar, "extend");
  await giveReason(sidebar, "The import is still running");
  await sidebar
    .getByRole("timer")
    .getByText(/^1\d min left$/)
    .waitFor();
  await expect.poll(() => edgeTabText(tab)).toBe("Dune Energy");
  await expect.poll(extension.notifications).toEqual([]);
  const [visit] = (await demo.admin.visits.list.query({ tenantId: "dune" })).items;
  expect(JSON.stringify(await demo.admin.visits.timeline.query({ id: visit.id }))).toContain("is still running");
});

test("a visit that began on Lanyard's own page gets its sidebar too", async () => {
  const tab = await extension.context.newPage();
  await tab.goto(`${demo.appUrl}/auth/login`);
  await tab.getByText("École du Parc").click();
  await tab.getByLabel("Reason").fill("Ticket 4713");
  await tab.getByRole("button", { name: /^Enter/ }).click();
  await expect.poll(() => edgeTabText(tab)).toBe("École du Parc");
});

test("an update of the extension leaves an open tab with one working sidebar", async () => {
  const tab = await extension.enter("Granite Legal");
  await openSidebar(tab);
  await tab.evaluate(() => document.querySelector("lanyard-sidebar").setAttribute("data-old", ""));
  await extension.reload();
  await tab.locator("lanyard-sidebar:not([data-old])").waitFor({ state: "attached" });
  expect(await tab.locator("lanyard-sidebar").count()).toBe(1);
  await (await openSidebar(tab)).getByRole("heading", { name: "Granite Legal" }).waitFor();
});

test("turned off and on again, the extension logs in by itself and marks the open tab", async () => {
  const tab = await extension.enter("Birch Medical");
  await until("the tab", () => edgeTab(tab));
  await tab.evaluate(() => document.querySelector("lanyard-sidebar").setAttribute("data-old", ""));
  await extension.turnOffAndOn();
  await tab.locator("lanyard-sidebar:not([data-old])").waitFor({ state: "attached" });
});

test("it goes with a logout, and shows nothing to a member", async () => {
  const tab = await extension.enter("Alder Logistics");
  await openSidebar(tab);
  await extension.options.getByRole("button", { name: "Log out" }).click();
  await expect.poll(() => tab.locator("lanyard-sidebar").count()).toBe(0);
  expect(await tab.evaluate(() => document.body.getBoundingClientRect().right)).toBe(1280);

  await extension.logIn(LOGINS.member.email);
  await tab.goto(`${demo.appUrl}/auth/login`);
  await tab.getByRole("link", { name: "Harbour Bakery" }).click();
  // The page script has been answered by then.
  await expect.poll(async () => JSON.stringify((await extension.stored()).session.pages)).toContain("Harbour Bakery");
  expect(await tab.locator("lanyard-sidebar").count()).toBe(0);
});
