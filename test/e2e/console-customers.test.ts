import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { addCustomer } from "../server/approvals/fixture.ts";
import { checkScreen, expectToast, setUpConsole, submitDialog, tableRows } from "../support/console.ts";
import { refusedWith, WHY } from "../support/lanyard.ts";

const suite = setUpConsole({ LANYARD_RATE_LIMITS: "off" });
const button = (page, name) => page.getByRole("button", { name });
const tab = (page, name) => page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name });
const rowsOf = (page, label) => expect.poll(async () => (await tableRows(page, label)).map((row) => row.join(" | ")));
const row = (...parts) => expect.stringMatching(new RegExp(parts.join(".*")));

test("a tenant admin approves by keyboard, sees the consultant inside, and ends the visit", async () => {
  const { lanyard } = suite;
  await (await addCustomer(lanyard, undefined, { name: "Somebody Else" })).ask({ reason: "Not for their eyes" });
  const { admin, consultant, member, ask, enter } = await addCustomer(lanyard, undefined, { name: "Alder Logistics" });
  await ask();
  const page = await suite.open("", admin);
  await page.getByRole("heading", { name: "Alder Logistics" }).waitFor();
  const navigation = page.getByRole("navigation", { name: "Main" });
  expect((await navigation.getByRole("link").allInnerTexts()).slice(0, 2)).toEqual([
    "Support access",
    "Access requests",
  ]);
  await rowsOf(page, "Waiting requests").toEqual([row(consultant.email, WHY.reason, "30 minutes", "Waiting")]);
  await checkScreen(page, "your-tenant-waiting");

  await button(page, "Approve the request of").press("Enter");
  await page.getByLabel("Note").fill("Go ahead");
  await checkScreen(page, "request-approve");
  await button(page, "Approve request").press("Enter");
  await page.getByText("No request is waiting").waitFor();

  await lanyard.actAs((await enter()).accessToken, member.id);
  await rowsOf(page, "Live visits").toEqual([row(consultant.email, WHY.reason, `Acting as ${member.name}`)]);
  await button(page, "End the visit of").click();
  await page.getByRole("dialog").getByText("Any approval that they have ends too.").waitFor();
  await submitDialog(page, "End visit");
  await rowsOf(page, "Past visits").toEqual([row("Ended by a tenant admin")]);
  await expect(enter()).rejects.toMatchObject(refusedWith("approval_required"));

  await navigation.getByRole("link", { name: "Access requests" }).click();
  await rowsOf(page, "Access requests").toEqual([row("Revoked", admin.name)]);
  expect(await page.locator("#main").innerText()).not.toMatch(/Somebody Else|their eyes|of 2/);
  await page.getByRole("table").getByRole("link").click();
  await page.getByText("Go ahead").waitFor();
  await checkScreen(page, "request-closed");
});

test("opening a request's link answers nothing, and a late answer says why it failed", async () => {
  const { admin, ask, asAdmin, consultant } = await addCustomer(suite.lanyard);
  const { id } = await ask({ reason: "<b>Ticket 12</b>\nThe totals are wrong", readOnly: true });
  const page = await suite.open(`/requests/${id}`, admin);
  await page.getByText("<b>Ticket 12</b>").waitFor();
  await checkScreen(page, "request");
  expect((await asAdmin.accessRequests.get.query({ id })).status).toBe("pending");
  await button(page, "Deny the request of").click();
  await submitDialog(page, "Deny request");
  expect((await asAdmin.accessRequests.get.query({ id })).status).toBe("denied");

  const second = await ask();
  await page.goto(`${suite.lanyard.url}/console/requests/${second.id}`);
  await button(page, "Approve the request of").click();
  await suite.lanyard.api(consultant.session).accessRequests.withdraw.mutate({ id: second.id });
  await button(page, "Approve request").click();
  await page.getByRole("dialog").getByText("This request has been withdrawn.").waitFor();
});

test("the policy changes what who-may-enter says, and an emergency stands out", async () => {
  const { tenant, admin, consultant, asAdmin, enter, allowEmergency, setPolicy } = await addCustomer(suite.lanyard, {});
  await allowEmergency();
  const page = await suite.open("/your-tenant?tab=consultants", admin);
  await rowsOf(page, "Who may enter").toEqual([row(consultant.email, "Read and write", "Never", "Yes", "No")]);

  await tab(page, "Policy").click();
  await button(page, "Change policy").click();
  await setPolicy({ allowImpersonation: false });
  for (const label of ["Require approval", "Allow emergency entry", "Read-only"]) await page.getByLabel(label).check();
  await page.getByLabel("Longest visit").fill("45");
  await checkScreen(page, "policy-edit");
  await submitDialog(page, "Save");
  await expectToast(page, "The policy is saved.");
  expect(await asAdmin.policies.get.query({ id: tenant.id })).toEqual({
    approval: "required",
    allowEmergency: true,
    readOnly: true,
    allowImpersonation: false,
    longestVisitMinutes: 45,
  });
  await page.getByText("45 minutes").waitFor();
  await checkScreen(page, "policy");

  await tab(page, "Who may enter").click();
  await rowsOf(page, "Who may enter").toEqual([row("Read-only", "Never", "No", "Yes")]);
  await checkScreen(page, "who-may-enter");
  await enter({ emergency: true, subject: "Incident", reason: "Payments are down" });
  await tab(page, "Overview").click();
  await page.getByRole("alert").getByText("Payments are down").waitFor();
  await checkScreen(page, "your-tenant-emergency");
  await button(page, "End the visit of").click();
  await page.getByRole("dialog").getByText("They can enter in an emergency again").waitFor();
  await submitDialog(page, "Cancel");

  await tab(page, "Audit log").click();
  await rowsOf(page, "Events").toContainEqual(row("Policy changed", admin.email));
  await rowsOf(page, "Events").toContainEqual(row("Emergency entry", consultant.email));
  await rowsOf(page, "Events").not.toContainEqual(row("Sign-in approved"));
  await checkScreen(page, "your-tenant-log");
  await tab(page, "Overview").click();
  await page.getByRole("heading", { name: "Live now" }).waitFor();
  await button(page, "Export log").click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download").click()]);
  expect(await readFile(await download.path(), "utf8")).toContain("policy.update");
});

test("the admin of several tenants chooses among them, and reaches no other", async () => {
  const { lanyard } = suite;
  const birch = await addCustomer(lanyard, undefined, { name: "Birch Medical" });
  const cedar = await lanyard.addTenant({ id: "cedar/1 ü", name: "Cedar Homes" });
  const other = await addCustomer(lanyard);
  await birch.ask();
  const memberships = [birch.tenant, cedar].map(({ id }) => ({ tenantId: id, role: "admin" }));
  const user = await lanyard.addUser({ memberships: [...memberships, { tenantId: other.tenant.id, role: "member" }] });
  const page = await suite.open("", user);
  await rowsOf(page, "Your tenants").toEqual([
    "Birch Medical | Required | 1 waiting | None",
    "Cedar Homes | Not required | None | None",
  ]);
  await checkScreen(page, "your-tenants");
  await page.getByRole("link", { name: "Cedar Homes" }).click();
  await page.getByText("No visit has ended yet").waitFor();

  for (const [path, title] of [
    [`/your-tenant/${other.tenant.id}`, "Tenant not found"],
    [`/requests/${(await other.ask()).id}`, "Request not found"],
    [`/tenants/${birch.tenant.id}`, "No access"],
  ]) {
    await page.goto(`${lanyard.url}/console${path}`);
    await page.getByRole("heading", { name: title }).waitFor();
  }
});

test("a vendor's admin sets the policy and follows requests, but is offered no answer", async () => {
  const { tenant, consultant, ask } = await addCustomer(suite.lanyard, {}, { name: "Dune Energy" });
  const page = await suite.open(`/tenants/${tenant.id}?tab=policy`);
  await button(page, "Change policy").click();
  await page.getByLabel("Require approval").check();
  await submitDialog(page, "Save");
  await ask();
  await tab(page, "Requests").click();
  await rowsOf(page, "Access requests").toEqual([row(consultant.email, "Waiting")]);
  await page.getByRole("link", { name: consultant.name }).click();
  await page.getByRole("heading", { name: consultant.name }).waitFor();
  await tab(page, "Requests").click();
  await rowsOf(page, "Access requests").toEqual([row("Dune Energy", "Waiting")]);

  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Access requests" }).click();
  await page.getByRole("heading", { name: "Access requests" }).waitFor();
  await page.getByRole("table").waitFor();
  await checkScreen(page, "requests");
  await page.getByRole("table").getByRole("link").first().click();
  await page.getByText("Only an admin of Dune Energy can answer.").waitFor();
  expect(await button(page, /Approve|Deny/).count()).toBe(0);
});

test("a vendor's admin is warned while nobody can answer a tenant's requests", async () => {
  const { tenant, admin } = await addCustomer(suite.lanyard);
  await suite.lanyard.admin.users.deactivate.mutate({ id: admin.id });
  const page = await suite.open(`/tenants/${tenant.id}?tab=policy`);
  const warning = page.getByText("No admin of this tenant can log in");
  await warning.waitFor();
  await button(page, "Change policy").click();
  await page.getByLabel("Require approval").uncheck();
  await submitDialog(page, "Save");
  await warning.waitFor({ state: "detached" });
});
