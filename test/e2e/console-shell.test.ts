import { expect, test } from "vitest";
import { screenshot } from "../support/browser.ts";
import { checkScreen, setUpConsole } from "../support/console.ts";

const suite = setUpConsole();

const navLink = (page, name) => page.getByRole("navigation", { name: "Main" }).getByRole("link", { name, exact: true });
const heading = (page, name) => page.getByRole("heading", { level: 1, name });

test("navigating sets the title, the current link and the focus, and back works", async () => {
  const page = await suite.open("/host-apps");
  await page.keyboard.press("Tab");
  expect(await page.locator(":focus").textContent()).toBe("Skip to content");

  await navLink(page, "Settings").press("Enter");
  await heading(page, "Settings").waitFor();
  expect(await page.title()).toBe("Settings · Lanyard");
  expect(await navLink(page, "Settings").getAttribute("aria-current")).toBe("page");
  expect(await page.locator(":focus").getAttribute("id")).toBe("main");

  await page.goBack();
  await heading(page, "Host apps").waitFor();
});

test("the set-up pages are folded away until they are asked for, and the rest fits a laptop", async () => {
  const page = await suite.open("/tenants", undefined, { viewport: { width: 1280, height: 640 } });
  const navigation = page.getByRole("navigation", { name: "Main" });
  expect(await navigation.evaluate((nav) => nav.scrollHeight - nav.clientHeight)).toBe(0);
  expect(await navLink(page, "Settings").isVisible()).toBe(false);
  await navigation.getByText("Set-up").press("Enter");
  await navLink(page, "Settings").click();
  await heading(page, "Settings").waitFor();
  expect(await navLink(page, "Host apps").isVisible()).toBe(true);
});

test("a member sees no admin pages, and is told so at their address", async () => {
  const page = await suite.open("/settings", await suite.lanyard.addUser());
  await heading(page, "No access").waitFor();
  expect(await navLink(page, "Settings").count()).toBe(0);
  await checkScreen(page, "no-access");
});

test("a member's start page leads to their tenant in the host app", async () => {
  const tenant = await suite.lanyard.addTenant({ name: "Alder Logistics", url: "https://alder.crm.example/" });
  const page = await suite.open(
    "/",
    await suite.lanyard.addUser({ memberships: [{ tenantId: tenant.id, role: "member" }] }),
  );
  expect(await page.getByRole("link", { name: "Open Alder Logistics" }).getAttribute("href")).toBe(tenant.url);
  await checkScreen(page, "member-home");
});

test.each(["/nowhere", "/tenants/%E0"])("%s is not found", async (path) => {
  const page = await suite.open(path);
  expect(await page.title()).toBe("Page not found · Lanyard");
});

test("logging out in a narrow window ends the session", async () => {
  const page = await suite.open("/settings", undefined, { viewport: { width: 400, height: 700 } });
  expect(await navLink(page, "Settings").isVisible()).toBe(false);
  await page.getByRole("button", { name: "Menu" }).click();
  await page.getByRole("button", { name: /^Account/ }).click();
  await screenshot(page, "console-narrow");
  await page.getByRole("button", { name: "Log out" }).click();
  await heading(page, "Log in").waitFor();
  await page.goto(`${suite.lanyard.url}/console/settings`);
  await heading(page, "Log in").waitFor();
});

test("a server that does not answer gets a message and a way on", async () => {
  const page = await suite.open("/host-apps");
  await page.route("**/trpc/settings.get*", (route) => route.abort());
  await navLink(page, "Settings").click();
  await page.getByText("Lanyard did not answer").waitFor();
  await checkScreen(page, "error");
  await page.unrouteAll();
  await page.getByRole("button", { name: "Try again" }).click();
  await page.getByLabel("Subjects").waitFor();
});

test("an ended session leads to the login page, which remembers the page", async () => {
  const page = await suite.open("/host-apps");
  await page.getByText("Start by adding your app").waitFor();
  suite.lanyard.clock.advance(13 * 3600_000);
  await navLink(page, "Settings").click();
  await heading(page, "Log in").waitFor();
  expect(new URL(page.url()).searchParams.get("next")).toBe("/console/settings");
});
