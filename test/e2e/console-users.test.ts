import { beforeAll, expect, test } from "vitest";
import { checkScreen, expectToast, setUpConsole, submitDialog, tableRows } from "../support/console.ts";
import { PASSWORD } from "../support/lanyard.ts";

const suite = setUpConsole();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const column = async (page, table, index = 0) => (await tableRows(page, table)).map((row) => row[index]);

beforeAll(async () => {
  await suite.lanyard.addTenant({ id: "alder", name: "Alder Logistics" });
  await suite.lanyard.addConsultant({ id: "casey", name: "Casey Example" });
  await suite.lanyard.addUser({ id: "a/b", name: "Mo <b>Example</b>", email: "mo@customer.example" });
});

test("an invited auditor sets a password, reads users, and is offered no change", async () => {
  const page = await suite.open("/users");
  await button(page, "Invite user").click();
  await page.getByLabel("Name", { exact: true }).fill("Kim Example");
  await page.getByLabel("Email", { exact: true }).fill("kim@vendor.example");
  await page.getByLabel("Staff role").selectOption("Auditor");
  await checkScreen(page, "user-invite");
  await page.getByLabel("Email", { exact: true }).press("Enter");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await submitDialog(page, "Done");
  await expect.poll(() => column(page, "Users", 3)).toEqual(["Password", "Password", "None yet", "Password"]);
  await checkScreen(page, "users");

  await page.goto(link);
  await checkScreen(page, "invitation");
  await page.getByLabel("New password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "Users", exact: true }).click();
  await page.getByRole("combobox", { name: "Role" }).selectOption("Not staff");
  await expect.poll(() => column(page, "Users")).toEqual(["Mo <b>Example</b>"]);
  await page.getByRole("link", { name: "Mo <b>Example</b>" }).click();
  await page.getByRole("table", { name: "Login" }).waitFor();
  expect(await page.locator("#main").getByRole("button").count()).toBe(0);
});

test("an admin edits a user, their memberships and role, and resets and deactivates them", async () => {
  const page = await suite.open("/users/casey");
  await button(page, "Edit").click();
  await page.getByLabel("Name").fill("Casey Sample");
  await submitDialog(page, "Save");
  await button(page, "Change role").click();
  await page.getByRole("combobox").selectOption("Admin");
  await submitDialog(page, "Save");
  await page.getByRole("link", { name: "Admin, Consultant" }).waitFor();

  await button(page, "Make reset link").click();
  await submitDialog(page, "Make reset link");
  await page.getByRole("heading", { name: "Reset link for Casey Sample" }).waitFor();
  await checkScreen(page, "user-link");
  await submitDialog(page, "Done");
  await page.getByText("A link to set one is open").waitFor();
  await checkScreen(page, "user");
  await button(page, "End sessions").click();
  await submitDialog(page, "End sessions");
  await expect.poll(async () => (await column(page, "Login", 1)).at(-1)).toBe("None");

  await page.getByRole("link", { name: "Memberships" }).click();
  await button(page, "Add membership").click();
  await page.getByRole("radio", { name: "Alder Logistics" }).check();
  await page.getByRole("textbox", { name: "Role" }).fill("viewer");
  await submitDialog(page, "Add membership");
  await expect.poll(() => column(page, "Memberships", 1)).toEqual(["viewer"]);
  await checkScreen(page, "user-memberships");
  await button(page, "Remove membership in Alder Logistics").click();
  await submitDialog(page, "Remove membership");
  await page.getByText("No memberships").waitFor();

  for (const action of ["Deactivate", "Reactivate", "Deactivate"]) {
    await button(page, action).click();
    await submitDialog(page, action);
  }
  await expectToast(page, "Casey Sample is active again.");
  expect(await suite.lanyard.admin.users.get.query({ id: "casey" })).toMatchObject({ deactivated: true });
});

test("the last admin is told why they must stay, and an unknown user is not found", async () => {
  const page = await suite.open(`/users/${(await suite.lanyard.admin.auth.me.query()).user.id}`);
  await button(page, "Deactivate").click();
  await button(page.getByRole("dialog"), "Deactivate").click();
  await page.getByRole("alert").getByText("no admin who can log in").waitFor();
  await page.goto(`${suite.lanyard.url}/console/users/nobody`);
  await page.getByRole("heading", { name: "User not found" }).waitFor();
});

test("an API key is created, shown once and revoked", async () => {
  const page = await suite.open("/api-keys");
  await page.getByText("No API keys").waitFor();
  await button(page, "Create key").click();
  await page.getByLabel("Name").fill("Nightly sync");
  await page.keyboard.press("Enter");
  await page.getByText("Scopes: Choose at least one scope").waitFor();
  await page.getByLabel("directory:write").check();
  await page.getByLabel("logs:read").check();
  await checkScreen(page, "api-key-new");
  await submitDialog(page, "Create key");
  const bearer = await page.getByRole("textbox", { name: "API key" }).inputValue();
  await submitDialog(page, "Done");
  expect((await suite.lanyard.rest("GET", "/users", { bearer })).status).toBe(200);
  await expect.poll(() => column(page, "API keys", 1)).toEqual(["directory:write logs:read"]);
  await checkScreen(page, "api-keys");

  await button(page, "Revoke Nightly sync").click();
  await submitDialog(page, "Revoke key");
  await page.getByText("Revoked", { exact: true }).waitFor();
  expect((await suite.lanyard.rest("GET", "/users", { bearer })).status).toBe(401);
});
