import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { verifyExport } from "../../server/audit/verify-export.ts";
import { rotateKeys } from "../../server/keys/rotation.ts";
import { addHistory } from "../server/reporting/history.ts";
import { checkScreen, expectToast, setUpConsole, submitDialog, tableRows } from "../support/console.ts";
import { WHY } from "../support/lanyard.ts";

const suite = setUpConsole();
const MARKUP = '<img src=x onerror="alert(1)"> stays text';
const column = async (page, table, index) => (await tableRows(page, table)).map((row) => row.at(index));
let casey, lee;

async function download(page, link) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: link }).click()]);
  return file.path();
}

beforeAll(async () => {
  const { lanyard } = suite;
  const alder = await lanyard.addTenant({ id: "alder", name: "Alder Logistics" });
  await lanyard.addTenant({ id: "birch", name: "Birch Medical" });
  casey = await lanyard.addConsultant({ name: "Casey Example", tenantIds: ["alder"] });
  lee = await lanyard.addConsultant({ name: "Lee Example", allTenants: true });
  const at = Date.parse("2025-05-21T23:30:00Z");
  await addHistory(
    lanyard,
    Array(50).fill({ at, tenant: alder, consultant: lee, subject: "Training", reason: "Earlier" }),
  );
  await lanyard.signIn(casey.session, "alder");
  await expect(lanyard.signIn(casey.session, "birch")).rejects.toThrow("no grant");
  await lanyard.signIn(lee.session, "birch", { ...WHY, reason: MARKUP });
});

test("both logs fit a laptop's width, and lead to the visit", async () => {
  const page = await suite.open("/logins");
  const hiddenWidth = () => page.locator(".table-scroll").evaluate((table) => table.scrollWidth - table.clientWidth);
  const visit = page.getByRole("heading", { name: "Lee Example in Birch Medical" });
  expect(await hiddenWidth()).toBe(0);
  await page.locator("td a:has(time)").first().click();
  await visit.waitFor();

  await page.goto(`${suite.lanyard.url}/console/audit?action=visit.start`);
  expect(await hiddenWidth()).toBe(0);
  await page
    .getByRole("button", { name: /^Details/ })
    .first()
    .click();
  await page.getByRole("dialog").getByRole("link").click();
  await visit.waitFor();
});

test("the login log pages, marks refusals and imports, and keeps its filters in the URL", async () => {
  const page = await suite.open("/logins");
  await page.getByText("1–50 of 53").waitFor();
  expect((await tableRows(page, "Logins"))[0].slice(1)).toEqual([
    "Birch Medical",
    `Lee Example ${lee.email}`,
    "birch",
    "Signed in",
    "Support",
    MARKUP,
  ]);
  expect((await column(page, "Logins", 4)).slice(1, 4)).toEqual([
    "Refused no grant",
    "Signed in",
    "Signed in Imported",
  ]);
  await checkScreen(page, "logins");
  await page.getByRole("button", { name: "Next page" }).click();
  await page.getByText("51–53 of 53").waitFor();

  await page.getByLabel("Tenant name").fill("birch");
  await page.getByText("1–2 of 2").waitFor();
  await page.getByLabel("Consultant name").fill("casey");
  await page.getByText("1–1 of 1").waitFor();
  await page.reload();
  await page.getByText("1–1 of 1").waitFor();
  await page.getByLabel("Outcome").selectOption("Allowed");
  await page.getByText("Nothing matches").waitFor();
});

test("dates and the CSV follow the viewer's time zone, and the CSV their Excel", async () => {
  const page = await suite.open(
    "/logins?from=2025-05-22&until=2025-05-22",
    {},
    { timezoneId: "Europe/Berlin", locale: "de-DE" },
  );
  await page.getByText("1–50 of 50").waitFor();
  const lines = readFileSync(await download(page, "Export CSV"), "utf8")
    .trim()
    .split("\r\n");
  expect(lines).toHaveLength(51);
  expect(lines[1]).toMatch(/^2025-05-22 01:30:00;Alder Logistics;alder;Lee Example;/);
});

test("a consultant's page and a tenant's each have their own log", async () => {
  const page = await suite.open(`/consultants/${casey.id}?tab=log`);
  await expect.poll(() => column(page, "Logins", 1)).toEqual(["Birch Medical", "Alder Logistics"]);
  await checkScreen(page, "consultant-log");
  await page.getByRole("link", { name: "Birch Medical" }).click();
  await page.getByRole("heading", { level: 1, name: "Birch Medical" }).waitFor();
  await page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name: "Login log" }).click();
  await expect.poll(() => column(page, "Logins", -1)).toEqual([MARKUP, WHY.reason]);
});

test("the audit log shows an event in full, and leads to a tenant's export, which verifies even during a key rotation", async () => {
  await rotateKeys(suite.lanyard.services, { revoke: false });
  const page = await suite.open("/audit");
  await checkScreen(page, "audit");
  await page.getByLabel("Event", { exact: true }).selectOption("Sign-in refused");
  await page.getByText("1–1 of 1").waitFor();
  await page.getByRole("button", { name: /^Details/ }).click();
  await page.getByRole("dialog").getByText("no_grant").waitFor();
  await checkScreen(page, "audit-event");
  await page.keyboard.press("Escape");

  await page.getByRole("link", { name: "Birch Medical" }).click();
  await page.getByRole("button", { name: "Export log" }).click();
  const [, ...keys] = (await page.getByLabel("Command to verify it", { exact: true }).inputValue()).split(" --key=");
  expect(keys).toHaveLength(2);
  await checkScreen(page, "audit-export");
  expect((await verifyExport(await download(page, "Download"), { keys })).chain).toBe("birch");
});

test("an admin erases a person, whose logins stay without name or reason", async () => {
  const page = await suite.open(`/users/${casey.id}?tab=erase`);
  await checkScreen(page, "erase");
  await page.getByRole("button", { name: "Erase person" }).click();
  await submitDialog(page, "Erase for good");
  await expectToast(page, "The person has been erased");
  await page.getByRole("heading", { level: 1, name: "Erased person" }).waitFor();
  await page.getByText("Erased on").waitFor();
  expect(await page.getByRole("main").getByRole("button").count()).toBe(0);
  expect(await page.getByRole("navigation", { name: "Sections" }).getByRole("link").allInnerTexts()).toEqual([
    "Audit log",
    "Erase",
  ]);
  await checkScreen(page, "erased");
  await page.goto(`${suite.lanyard.url}/console/logins?outcome=refused`);
  await expect.poll(() => column(page, "Logins", -1)).toEqual(["Erased"]);
  expect(await column(page, "Logins", 2)).toEqual(["Erased person"]);
});
