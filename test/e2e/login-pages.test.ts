import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CONTEXT_OPTIONS, expectAccessible, launchBrowser, screenshot } from "../support/browser.ts";
import { PASSWORD, startLanyard, WHY } from "../support/lanyard.ts";
import { stockClient } from "../support/oidc.ts";

const NAMES = ["Alder", "Birch", "Cedar", "Élder", "Fir", "Ginkgo", "Hazel", "Ivy", "Juniper"];
const hostServer = createServer((_, response) => response.end("The host app"));
let browser, lanyard, host, origin, tenants;

beforeAll(async () => {
  await once(hostServer.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${hostServer.address().port}`;
  [browser, lanyard] = await Promise.all([launchBrowser(), startLanyard()]);
  host = await stockClient(lanyard, await lanyard.addHostApp({ origin }));
  tenants = [];
  for (const name of NAMES) tenants.push(await lanyard.addTenant({ name }));
});
afterAll(async () => {
  await browser?.close();
  hostServer.close();
  await lanyard?.close();
});

async function open(url) {
  const page = await (await browser.newContext(CONTEXT_OPTIONS)).newPage();
  await page.goto(String(url));
  return page;
}

async function check(page, name) {
  await expectAccessible(page);
  await screenshot(page, `page-${name}`, { fullPage: true });
  await page.setViewportSize({ width: 320, height: 400 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  await page.setViewportSize(CONTEXT_OPTIONS.viewport);
}

const expectFocus = (page, name) => expect.poll(() => page.evaluate(() => document.activeElement.name)).toBe(name);

/** Types each text into the focused field and the ones after it, and presses Enter. */
async function typeAndSubmit(page, firstField, ...texts) {
  await expectFocus(page, firstField);
  for (const [index, text] of texts.entries()) {
    if (index > 0) await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  await pressAndLoad(page, "Enter");
}

const pressAndLoad = (page, key) => Promise.all([page.waitForEvent("load"), page.keyboard.press(key)]);

async function tabTo(page, target) {
  for (let presses = 0; presses < 10; presses++) {
    await page.keyboard.press("Tab");
    if (await target.evaluate((element) => element === document.activeElement)) return;
  }
  throw new Error(`Tab does not reach ${target}`);
}

async function claimsAtHost(page, flow) {
  await page.waitForURL(`${origin}/auth/callback?*`);
  return (await flow.finish({ next: new URL(page.url()) })).claims();
}

test("the first admin is created by keyboard, and the link is then spent", async () => {
  const empty = await startLanyard({ LANYARD_ADMIN_EMAIL: "", LANYARD_ADMIN_PASSWORD: "" });
  try {
    const page = await open(empty.setupLink);
    await check(page, "setup");
    await typeAndSubmit(page, "name", "Ada Example", "ada@vendor.example", PASSWORD);
    await page.getByText("Start by adding your app").waitFor();
    await page.goto(empty.setupLink);
    await page.getByRole("heading", { name: "That did not work" }).waitFor();
    await check(page, "error");
    await page.close();
  } finally {
    await empty.close();
  }
});

test("a member mistypes the password, tries again and picks a tenant, by keyboard", async () => {
  const memberships = tenants.slice(0, 2).map(({ id }, index) => ({ tenantId: id, role: ["admin", "editor"][index] }));
  const member = await lanyard.addUser({ memberships });
  const flow = await host.begin();
  const page = await open(flow.url);
  await check(page, "login");
  await typeAndSubmit(page, "email", member.email, "not the password");
  expect(await page.getByRole("alert").textContent()).toContain("The email or the password is wrong.");
  expect(await page.getByLabel("Email").inputValue()).toBe(member.email);
  await check(page, "login-refused");
  await typeAndSubmit(page, "password", PASSWORD);

  await check(page, "tenant");
  expect(await page.getByLabel("Reason").count()).toBe(0);
  await tabTo(page, page.getByRole("radio", { name: "Alder" }));
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  expect(await claimsAtHost(page, flow)).toMatchObject({ sub: member.id, tenant_name: "Birch", roles: ["editor"] });
});

test("a consultant searches, is asked again for a blank reason, and enters, by keyboard", async () => {
  const consultant = await lanyard.addConsultant({ allTenants: true });
  const flow = await host.begin();
  const page = await open(flow.url);
  await typeAndSubmit(page, "email", consultant.email, PASSWORD);
  await check(page, "reason");
  await typeAndSubmit(page, "search", "elder");
  expect(await page.getByRole("radio").count()).toBe(1);

  const enter = page.getByRole("button", { name: "Enter", exact: true });
  await tabTo(page, page.getByLabel("Subject"));
  await page.keyboard.type("Inc");
  await tabTo(page, page.getByLabel("Reason"));
  await page.keyboard.type(" ");
  await tabTo(page, enter);
  await pressAndLoad(page, "Enter");
  expect(await page.getByRole("alert").textContent()).toContain("Give a reason");
  await check(page, "reason-refused");

  await tabTo(page, page.getByLabel("Reason"));
  await page.keyboard.type(`${WHY.reason}\nSecond line`);
  await tabTo(page, page.getByLabel("Read-only", { exact: true }));
  await page.keyboard.press("Space");
  await tabTo(page, enter);
  await page.keyboard.press("Enter");
  const claims = await claimsAtHost(page, flow);
  expect(claims).toMatchObject({ consultant_email: consultant.email, tenant_name: "Élder", scope: "read" });
  expect(await lanyard.admin.visits.inspect.query({ id: claims.sid })).toMatchObject({
    subject: "Incident",
    reason: `${WHY.reason}\nSecond line`,
  });
});

test("someone with no tenant is told so, and can log out", async () => {
  const page = await open((await host.begin()).url);
  await typeAndSubmit(page, "email", (await lanyard.addUser()).email, PASSWORD);
  await page.getByText("No tenants yet").waitFor();
  await check(page, "no-tenant");
  await tabTo(page, page.getByRole("button", { name: "Log out" }));
  await pressAndLoad(page, "Enter");
  await page.getByRole("heading", { name: "Log in" }).waitFor();
});

test("with a search box on the page, Enter searches for new words and enters a chosen tenant", async () => {
  const member = await lanyard.addUser({ memberships: tenants.map(({ id }) => ({ tenantId: id, role: "member" })) });
  const flow = await host.begin();
  const page = await open(flow.url);
  await page.getByLabel("Email").fill(member.email);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: "Birch" }).check();
  await page.getByLabel("Find by name").fill("lder");
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: "Birch" }).waitFor({ state: "detached" });

  await page.getByRole("radio", { name: "Élder" }).check();
  await page.keyboard.press("Enter");
  await page.getByText("The host app").waitFor();
  expect((await flow.finish({ next: new URL(page.url()) })).claims().tenant_name).toBe("Élder");
});
