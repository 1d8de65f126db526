import { eq } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { users } from "../../server/directory/tables.ts";
import { checkScreen, setUpConsole, submitDialog, tableRows } from "../support/console.ts";

const suite = setUpConsole();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const heading = (page, name) => page.getByRole("heading", { level: 1, name });
const names = async (page, table) => (await tableRows(page, table)).map(([name]) => name.replace(/ \S+@\S+$/, ""));

let casey;
beforeAll(async () => {
  const { lanyard } = suite;
  await lanyard.addTenant({ id: "alder", name: "Alder Logistics", url: "https://alder.crm.example/" });
  await lanyard.addTenant({ id: "birch", name: "Birch Medical" });
  for (let number = 10; number < 60; number++) await lanyard.addTenant({ name: `Sample ${number}` });
  casey = await lanyard.addConsultant({ name: "Casey Example", tenantIds: ["alder"] });
  await lanyard.addConsultant({ name: "Kim Example" });
  await lanyard.addConsultant({ name: "Lee Example", allTenants: true });
  await lanyard.addUser({ id: "noah", name: "Noah Example", memberships: [{ tenantId: "alder", role: "editor" }] });
});

test("the list pages, and a search starts from the first page", async () => {
  const page = await suite.open("/tenants");
  await page.getByText("1–50 of 52").waitFor();
  await checkScreen(page, "tenants");
  await button(page, "Next page").click();
  await expect.poll(() => names(page, "Tenants")).toEqual(["Sample 58", "Sample 59"]);
  await button(page, "Previous page").click();
  await page.getByText("1–50 of 52").waitFor();
  await button(page, "Next page").click();
  await page.getByText("51–52 of 52").waitFor();
  await page.getByRole("searchbox").fill("birch");
  await expect.poll(() => names(page, "Tenants")).toEqual(["Birch Medical"]);
});

test("consultants are assigned and removed, except one who has all tenants", async () => {
  const visit = await suite.lanyard.signIn(casey.session, "alder");
  const page = await suite.open("/tenants/alder");
  await expect.poll(() => names(page, "Consultants")).toEqual(["Casey Example", "Lee Example"]);
  const removeLee = button(page, "Remove Lee Example");
  expect(await removeLee.isDisabled()).toBe(true);
  expect(await page.locator(`[id="${await removeLee.getAttribute("aria-describedby")}"]`).textContent()).toMatch(
    /all tenants/,
  );
  await checkScreen(page, "tenant");

  await button(page, "Assign consultants").click();
  await page.getByRole("checkbox", { name: "Kim Example" }).check();
  expect(await page.getByRole("checkbox").count()).toBe(1);
  await submitDialog(page, "Grant access");
  await button(page, "Remove Casey Example").click();
  await submitDialog(page, "Revoke access");
  await expect.poll(() => names(page, "Consultants")).toEqual(["Kim Example", "Lee Example"]);
  expect((await suite.lanyard.rest("GET", "/visit", { bearer: visit.accessToken })).status).toBe(401);
});

test("previous and next stay on the tab", async () => {
  const page = await suite.open("/tenants/alder");
  expect(await button(page, "Previous tenant").isDisabled()).toBe(true);
  await page.getByRole("link", { name: "Members" }).click();
  await expect.poll(() => names(page, "Members")).toEqual(["Noah Example"]);
  await checkScreen(page, "tenant-members");
  await page.getByRole("link", { name: "Next tenant: Birch Medical" }).click();
  await heading(page, "Birch Medical").waitFor();
  await page.getByText("No members").waitFor();
  await page.getByRole("link", { name: "Previous tenant: Alder Logistics" }).click();
  await heading(page, "Alder Logistics").waitFor();
});

test("a tenant is added with any free id, and given a user to arrive as", async () => {
  const id = "eu/ünï 50%?#";
  const saved = () => suite.lanyard.admin.consultants.getTenant.query({ id });
  const page = await suite.open("/tenants");
  await button(page, "Add tenant").click();
  await page.getByLabel("Id", { exact: true }).fill("alder");
  await page.getByLabel("Name", { exact: true }).fill("Willow Foods");
  await page.keyboard.press("Enter");
  await page.getByText("Id: Alder Logistics already has this id").waitFor();
  await page.getByLabel("Id", { exact: true }).fill(id);
  await submitDialog(page, "Add tenant");
  await heading(page, "Willow Foods").waitFor();
  await page.reload();

  await button(page, "Edit").click();
  // The customer's choice, made while the dialog is open, must survive it.
  await suite.lanyard.admin.policies.set.mutate({ id: (await saved()).id, allowImpersonation: false });
  await page.getByLabel("Own URL").fill("https://willow.crm.example/");
  await page.getByRole("radio", { name: "Noah Example" }).check();
  expect(await page.getByRole("radio").count()).toBe(1);
  await checkScreen(page, "tenant-edit");
  await submitDialog(page, "Save");
  await page.getByRole("link", { name: "Noah Example" }).waitFor();
  expect(await saved()).toMatchObject({
    url: "https://willow.crm.example/",
    arrivalUserId: "noah",
    allowImpersonation: false,
  });

  await button(page, "Edit").click();
  await button(page, "Remove Noah Example").click();
  await submitDialog(page, "Save");
  expect(await saved()).toMatchObject({ arrivalUserId: null, allowImpersonation: false });
});

test("a member is added on the tenant's page", async () => {
  await suite.lanyard.addTenant({ id: "zelkova", name: "Zelkova Tools" });
  const page = await suite.open("/tenants/zelkova?tab=members");
  await button(page, "Add member").click();
  await page.getByRole("radio", { name: "Noah Example" }).check();
  await page.getByLabel("Role").fill("admin");
  await checkScreen(page, "tenant-add-member");
  await submitDialog(page, "Add member");
  await expect
    .poll(() => tableRows(page, "Members"))
    .toEqual([["Noah Example", expect.any(String), "admin", expect.any(String)]]);

  await page.getByRole("button", { name: "Edit role of Noah Example" }).click();
  await page.getByRole("textbox", { name: "Role" }).fill("editor");
  await submitDialog(page, "Save");
  await page.getByRole("cell", { name: "editor" }).waitFor();
  await page.getByRole("button", { name: "Remove membership of Noah Example" }).click();
  await submitDialog(page, "Remove membership");
  await page.getByText("No members").waitFor();
});

test("an auditor reads tenants and consultants, and is offered no change", async () => {
  const auditor = await suite.lanyard.addUser();
  await suite.lanyard.services.db.write((tx) =>
    tx.update(users).set({ role: "auditor" }).where(eq(users.id, auditor.id)),
  );
  const page = await suite.open("/tenants", auditor);
  for (const path of [
    "/tenants",
    "/tenants/alder",
    "/tenants/alder?tab=members",
    "/consultants",
    `/consultants/${casey.id}?tab=grants`,
  ]) {
    await page.goto(`${suite.lanyard.url}/console${path}`);
    await page.getByRole("table").waitFor();
    expect(await page.getByRole("button", { name: /^(Add|Assign|Edit|Remove|Revoke)/ }).count()).toBe(0);
  }
});
