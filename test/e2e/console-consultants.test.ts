import { beforeAll, expect, test } from "vitest";
import { importedLoginEvent } from "../../server/reporting/imported.ts";
import { checkScreen, expectToast, setUpConsole, submitDialog, tableRows } from "../support/console.ts";

const suite = setUpConsole();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const column = async (page, table, index = 0) => (await tableRows(page, table)).map((row) => row[index]);

beforeAll(async () => {
  const { lanyard } = suite;
  await lanyard.addTenant({ id: "alder", name: "Alder Logistics" });
  await lanyard.addTenant({ id: "birch", name: "Birch Medical" });
  await lanyard.addTenant({ id: "cafe", name: "Café <b>Lumière</b>" });
  await lanyard.addConsultant({ id: "casey", name: "Casey Example", tenantIds: ["alder"] });
  await lanyard.addConsultant({ id: "lee", name: "Lee Example", allTenants: true });
  await lanyard.addUser({ id: "kim", name: "Kim Example", email: "kim@vendor.example" });
});

test("the list keeps its filters in the URL", async () => {
  const page = await suite.open("/consultants");
  await expect.poll(() => column(page, "Consultants", 3)).toEqual(["1", "3"]);
  await checkScreen(page, "consultants");
  await page.getByLabel("Access", { exact: true }).and(page.locator("select")).selectOption("All tenants");
  await expect.poll(() => column(page, "Consultants")).toEqual(["Lee Example"]);
  await page.getByRole("searchbox").fill("casey");
  await page.getByText("Nothing matches").waitFor();
  await page.reload();
  await page.getByText("Nothing matches").waitFor();
  expect(await page.getByRole("searchbox").inputValue()).toBe("casey");
});

test("an admin makes a consultant, with terms in the admin's time zone", async () => {
  const page = await suite.open("/consultants", undefined, { timezoneId: "Asia/Kathmandu" });
  await button(page, "Add consultant").click();
  await page.getByRole("dialog").getByRole("button", { name: "Add consultant" }).click();
  await page.getByText("Choose who becomes a consultant").waitFor();
  await page.getByRole("radio", { name: "Kim Example" }).check();
  expect(await page.getByRole("radio", { name: "Casey Example" }).count()).toBe(0);
  await page.getByRole("checkbox", { name: "Alder Logistics" }).check();
  await page.getByLabel("Search tenants").fill("lumiere");
  await page.getByLabel("Search tenants").press("Enter");
  await page.getByRole("checkbox", { name: "Alder Logistics" }).waitFor({ state: "detached" });
  await page.getByRole("checkbox", { name: "Café" }).press("Space");
  await page.getByLabel("Rights").selectOption("Read-only");
  await page.getByLabel("Expires").fill("2099-01-01T12:00");
  await checkScreen(page, "consultant-new");
  await submitDialog(page, "Add consultant");

  await page.getByRole("heading", { name: "Kim Example" }).waitFor();
  await expect.poll(() => column(page, "Tenants")).toEqual(["Alder Logistics", "Café <b>Lumière</b>"]);
  await checkScreen(page, "consultant");

  await button(page, "Edit grant: Alder Logistics").click();
  await page.getByLabel("Rights").selectOption("Read and write");
  await submitDialog(page, "Save");
  expect((await suite.lanyard.admin.consultants.tenants.query({ id: "kim" })).items).toMatchObject([
    { readOnly: false, expiresAt: "2099-01-01T06:15:00.000Z" },
    { readOnly: true, expiresAt: "2099-01-01T06:15:00.000Z" },
  ]);
});

test("an admin assigns tenants, edits rights, and revokes one and all", async () => {
  const page = await suite.open("/consultants/casey");
  await button(page, "Assign tenants").click();
  await submitFailing(page, "Grant access", "Tenants: Choose at least one tenant");
  await page.getByRole("checkbox", { name: "Birch Medical" }).check();
  expect(await page.getByRole("checkbox", { name: "Alder Logistics" }).count()).toBe(0);
  await submitDialog(page, "Grant access");
  await expect.poll(() => column(page, "Tenants")).toEqual(["Alder Logistics", "Birch Medical"]);

  await button(page, "Edit").click();
  await page.getByLabel("May act as a user").uncheck();
  await submitDialog(page, "Save");
  expect((await suite.lanyard.admin.consultants.get.query({ id: "casey" })).mayImpersonate).toBe(false);

  await button(page, "Revoke Birch Medical").click();
  await page.keyboard.press("Escape");
  await expect.poll(() => page.locator(":focus").getAttribute("aria-label")).toBe("Revoke Birch Medical");
  await button(page, "Revoke Alder Logistics").click();
  await checkScreen(page, "confirm");
  await submitDialog(page, "Revoke access");
  await expect.poll(() => column(page, "Tenants")).toEqual(["Birch Medical"]);

  await button(page, "Revoke all").click();
  await submitDialog(page, "Revoke all access");
  await page.getByText("No tenants", { exact: true }).waitFor();
  await page.getByRole("link", { name: "Grant history" }).click();
  await expect.poll(() => column(page, "Grant history", 1)).toEqual(["Revoked", "Revoked"]);
  await checkScreen(page, "grant-history");
});

async function submitFailing(page, name, message) {
  await page.getByRole("dialog").getByRole("button", { name }).click();
  await page.getByRole("alert").getByText(message).waitFor();
}

test("a grant for all tenants is edited and revoked as a whole", async () => {
  const page = await suite.open("/consultants/lee");
  expect(await button(page, "Revoke Alder Logistics").isDisabled()).toBe(true);
  await button(page, "Edit this grant").click();
  await page.getByLabel("Rights").selectOption("Read-only");
  await submitDialog(page, "Save");
  await page.getByText("One read-only grant covers all tenants").waitFor();
  await checkScreen(page, "consultant-all-tenants");
  await button(page, "Revoke this grant").click();
  await submitDialog(page, "Revoke access");
  await expectToast(page, "Access is revoked.");

  await button(page, "Assign tenants").click();
  await page.getByLabel("All tenants, future ones included").check();
  await submitDialog(page, "Grant access");
  await page.getByText("One grant covers all tenants").waitFor();
});

test("a removed consultant leaves the list, and keeps a page with their history", async () => {
  const { id } = await suite.lanyard.addConsultant({ name: "Toni Example", tenantIds: ["birch"] });
  const page = await suite.open(`/consultants/${id}`);
  await button(page, "Remove consultant").click();
  await checkScreen(page, "remove-consultant");
  await submitDialog(page, "Remove consultant");
  await page.getByText("Not a consultant").waitFor();
  await page.getByRole("link", { name: "Grant history" }).click();
  await expect.poll(() => column(page, "Grant history", 1)).toEqual(["Revoked"]);
  await checkScreen(page, "removed-consultant");
  await page.getByRole("main").getByRole("link", { name: "Consultants" }).click();
  await expect.poll(() => column(page, "Consultants")).toContain("Lee Example");
  expect(await column(page, "Consultants")).not.toContain("Toni Example");
});

test("someone who is no consultant still has a page for their earlier sign-ins", async () => {
  const user = await suite.lanyard.addUser({ name: "Robin Example" });
  const tenant = { id: "alder", name: "Alder Logistics" };
  await suite.lanyard.services.db.write(async (tx) =>
    tx.record(importedLoginEvent({ at: tx.now, tenant, consultant: user, subject: "Support", reason: "Ticket 12" })),
  );
  const page = await suite.open("/logins");
  await page.getByRole("link", { name: "Robin Example" }).click();
  await page.getByText("Not a consultant").waitFor();
  await page.getByText("Ticket 12").waitFor();
  await checkScreen(page, "former-consultant");
});

test("an unknown consultant is not found", async () => {
  const page = await suite.open("/consultants/nobody");
  expect(await page.title()).toBe("Consultant not found · Lanyard");
});
