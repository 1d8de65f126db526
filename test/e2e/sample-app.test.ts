import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { CONTEXT_OPTIONS, expectAccessible, launchBrowser, screenshot } from "../support/browser.ts";
import { LOGINS, startDemo, submitLogin } from "../support/demo.ts";

let demo;
let browser;
let page;
let faults;

beforeAll(async () => {
  [demo, browser] = await Promise.all([startDemo(), launchBrowser()]);
});
afterAll(() => Promise.all([browser.close(), demo.close()]));

beforeEach(async () => {
  page = await (await browser.newContext(CONTEXT_OPTIONS)).newPage();
  faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
});
afterEach(async () => {
  await page.context().close();
  expect(faults).toEqual([]);
});

const heading = (name, tab = page) => tab.getByRole("heading", { level: 1, name, exact: true }).waitFor();
const topics = () =>
  page.locator('meta[name="lanyard-topic"]').evaluateAll((tags) => tags.map((tag) => JSON.parse(tag.content)));

async function follow(link, title = link, tab = page) {
  await tab.getByRole("link", { name: link, exact: true }).click();
  await heading(title, tab);
}

async function enter({ email }, tenant?, { reason = "", readOnly = false } = {}) {
  await page.goto(demo.appUrl);
  await submitLogin(page, email);
  if (tenant) {
    await page.getByRole("radio", { name: tenant }).check();
    if (reason) await page.getByLabel("Reason").fill(reason);
    if (readOnly) await page.getByLabel("Read-only", { exact: true }).check();
    await page.getByRole("button", { name: "Enter" }).click();
  }
  await heading("Accounts");
}

async function look(name) {
  await expectAccessible(page);
  await screenshot(page, `sample-app-${name}`);
}

test("links load in place, and each page declares its topic", async () => {
  await enter(LOGINS.member);
  await look("accounts");
  await page.evaluate("window.sameDocument = true");
  const account = { id: "alder-account-1", name: "Harbour Bakery" };

  await follow("Harbour Bakery");
  expect(await topics()).toEqual([{ type: "account", ...account }]);
  await follow("Spring rollout");
  expect(await topics()).toEqual([{ type: "project", id: "alder-project-1", name: "Spring rollout", account }]);
  expect(page.url()).toBe(`${demo.appUrl}/projects/alder-project-1`);
  await look("project");
  await follow("Projects");
  expect(await topics()).toEqual([]);
  await look("projects");
  await follow("Office move");
  expect(await topics()).toEqual([{ type: "project", id: "alder-project-8", name: "Office move" }]);

  await page.goBack();
  await heading("Projects");
  expect([await topics(), await page.title()]).toEqual([[], "Projects · Alder Logistics · Sample CRM"]);
  expect(await page.evaluate("window.sameDocument")).toBe(true);
});

test("a member mends a mistake and saves, by keyboard, in a narrow window", async () => {
  await enter(LOGINS.member);
  await page.setViewportSize({ width: 640, height: 800 });
  await follow("New account");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByText("Must not be blank.").waitFor();
  await look("mistake");

  await page.locator("#name:focus").waitFor();
  await page.keyboard.type("Quay Florist");
  await page.keyboard.press("Enter");
  await heading("Quay Florist");
  await page.getByText("Saved", { exact: true }).waitFor();
  await look("narrow");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(640);
});

test("a member switches tenant, an older tab follows on its next link, and logging out ends both", async () => {
  await enter(LOGINS.memberOfSeveral, "Alder Logistics");
  const older = await page.context().newPage();
  await older.goto(demo.appUrl);

  await follow("Switch tenant");
  await look("switch");
  await page.getByRole("button", { name: "Birch Medical" }).click();
  await page.getByRole("link", { name: "Summit Bakery" }).waitFor();
  expect(await page.getByText("Harbour Bakery").count()).toBe(0);

  await follow("Projects", "Projects", older);
  expect(await older.getByTestId("tenant").textContent()).toBe("Birch Medical");

  await page.getByRole("button", { name: "Log out" }).click();
  await heading("You have logged out");
  await follow("Accounts", "Log in", older);
});

test("on a read-only visit, the banner says so and nothing offers to write", async () => {
  await enter(LOGINS.consultant, "Café Lumière", { reason: "Checking a report", readOnly: true });
  expect(await page.getByRole("complementary", { name: "Consultant visit" }).textContent()).toContain(
    "consultant@vendor.example in Café Lumière (read-only)",
  );
  await follow("Meadow Bakery");
  expect(await page.getByLabel("Name").isDisabled()).toBe(true);
  expect(await page.getByRole("main").getByRole("button").count()).toBe(0);
  expect(await page.getByRole("link", { name: /^New / }).count()).toBe(0);
  await look("read-only");
});

test("a form left open from before a switch saves nothing", async () => {
  await enter(LOGINS.memberOfSeveral, "Alder Logistics");
  await follow("New account");
  await page.getByLabel("Name").fill("Meant for Alder");
  const other = await page.context().newPage();
  await other.goto(`${demo.appUrl}/tenants`);
  await other.getByRole("button", { name: "Birch Medical" }).click();
  await heading("Accounts", other);

  await page.getByRole("button", { name: "Save" }).click();
  await page.locator('[data-lanyard-notice="out_of_date"]').waitFor();
  await other.reload();
  expect(await other.getByRole("main").textContent()).not.toContain("Meant for Alder");
});

test("a record's history names the member, the consultant, and the consultant acting as the member", async () => {
  async function edit(label, value) {
    await follow("Riverside Cycles");
    await page.getByLabel(label, { exact: true }).fill(value);
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByText("Saved", { exact: true }).waitFor();
  }

  await enter(LOGINS.member);
  await edit("Notes", "Prefers calls in the morning.");
  await page.getByRole("button", { name: "Log out" }).click();
  await heading("You have logged out");

  await enter(LOGINS.consultant, "Alder Logistics", { reason: "The contact is out of date" });
  await edit("Contact", "Jo Example");
  const [visitId] = (await page.locator('meta[name="lanyard-visit"]').getAttribute("content")).split(".");
  const consultant = demo.api((await demo.login(LOGINS.consultant.email)).session);
  const start = await consultant.impersonation.prepareStart.mutate({
    visitId,
    userId: "noah",
    reason: "As he sees it",
  });
  await page.goto(start.loginUrl);
  expect(await page.getByTestId("user").textContent()).toBe("Noah Example (consultant@vendor.example)");
  await edit("Email", "jo@riverside-cycles.example");

  expect(await page.getByRole("region", { name: "History" }).locator("li :is(strong, p)").allTextContents()).toEqual([
    "Noah Example (consultant@vendor.example)",
    "Changed email of Riverside Cycles",
    "consultant@vendor.example",
    "Changed contact of Riverside Cycles",
    "Noah Example",
    "Changed notes of Riverside Cycles",
  ]);
  await look("history");
});
