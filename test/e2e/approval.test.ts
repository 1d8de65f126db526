import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { CONTEXT_OPTIONS, launchBrowser } from "../support/browser.ts";
import { spawnLanyard } from "../support/command.ts";
import { submitDialog } from "../support/console.ts";
import { LOGINS, submitLogin } from "../support/demo.ts";
import { checkScreen, pickTenant } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";
import { checkSidebar, edgeTabText, giveReason, openSidebar } from "../support/sidebar.ts";

const TENANT = "São Bento Foods";
const REASON = "Ticket 4900: orders are counted twice";

const { demo, extension } = shareExtension({ email: LOGINS.allTenantsConsultant.email });
let customersBrowser;

afterAll(() => customersBrowser?.close());

const requestsOf = (panel) => panel.getByRole("list", { name: "Your requests" });
const newestRequest = async () => (await demo.admin.accessRequests.list.query({})).items[0];

async function verify(text: string) {
  const file = join(demo.dataDir, "export.jsonl");
  await writeFile(file, text);
  return spawnLanyard(["audit", "verify", file], {}).exited;
}

test("request, approval, entry, the customer ends the visit, and their export verifies unless it is changed", async () => {
  let popup = await extension.openPopup();
  await pickTenant(popup, TENANT);
  await popup.getByLabel("Time needed").selectOption("30 minutes");
  await checkScreen(popup, "popup-request");
  await giveReason(popup, REASON);
  await requestsOf(popup).getByText("Waiting").waitFor();
  await checkScreen(popup, "popup-waiting");
  await popup.close();
  expect(await extension.badge()).toBe("…");

  customersBrowser = await launchBrowser();
  const customer = await customersBrowser.newPage(CONTEXT_OPTIONS);
  await customer.goto(`${demo.url}/console/your-tenant/sao-bento`);
  await submitLogin(customer, LOGINS.approver.email);
  await customer.getByText(REASON).first().waitFor();
  await extension.stopServiceWorker();
  await customer.getByRole("button", { name: "Approve the request of Lee Example" }).click();
  await submitDialog(customer, "Approve request");
  await extension.hastenAlarm("watch-requests");
  await expect.poll(extension.notifications).toEqual([(await newestRequest()).id]);
  expect(await extension.badge()).toBe("OK");

  popup = await extension.openPopup();
  await requestsOf(popup).getByText("Sofia Example lets you in until").waitFor();
  await checkScreen(popup, "popup-approved");
  await popup.getByRole("button", { name: `Enter ${TENANT}` }).click();
  const tab = await extension.appTab(TENANT);
  const sidebar = await openSidebar(tab);
  expect(await sidebar.getByRole("timer").textContent()).toMatch(/^2\d min left$/);

  await customer.reload();
  await customer.getByRole("button", { name: "End the visit of Lee Example" }).click();
  await submitDialog(customer, "End visit");
  await sidebar.getByText("The customer ended it.").waitFor();
  await tab.reload();
  expect(await tab.getByTestId("tenant").count()).toBe(0);

  const { accessToken } = await demo.login(LOGINS.approver.email);
  const headers = { authorization: `Bearer ${accessToken}` };
  const exported = await (await fetch(`${demo.url}/api/tenants/sao-bento/audit/export`, { headers })).text();
  expect(exported).toMatch(/access-request\.create.*access-request\.approve.*visit\.start.*ended_by_tenant/s);
  expect(await verify(exported)).toMatchObject({ code: 0, output: expect.stringContaining("is whole") });
  const line = exported.split("\n").findIndex((each) => each.includes(REASON)) + 1;
  expect(await verify(exported.replace("Ticket 4900", "Ticket 4901"))).toMatchObject({
    code: 1,
    output: expect.stringMatching(new RegExp(`line ${line}\\b`, "i")),
  });
}, 360_000);

test("a refusal in the sidebar turns into a request, which can be withdrawn, and a denial shows its note", async () => {
  const tab = await extension.enter("Birch Medical");
  const sidebar = await openSidebar(tab);
  await sidebar.getByRole("button", { name: "Switch" }).click();
  await pickTenant(sidebar, "Alder Logistics");
  await demo.admin.policies.set.mutate({ id: "alder", approval: "required" });
  await giveReason(sidebar, "Ticket 4711");
  await sidebar.getByText("This customer approves each visit").waitFor();
  expect(await sidebar.getByLabel("Reason", { exact: true }).inputValue()).toBe("Ticket 4711");
  await checkSidebar(sidebar, "request");
  expect(await sidebar.getByLabel("Emergency").count()).toBe(0);
  await sidebar.getByRole("button", { name: "Ask for approval" }).click();
  await requestsOf(sidebar).getByRole("button", { name: "Withdraw" }).click();
  await requestsOf(sidebar).waitFor({ state: "detached" });
  expect(await newestRequest()).toMatchObject({ tenantId: "alder", status: "withdrawn" });

  await pickTenant(sidebar, "Alder Logistics");
  await sidebar.getByLabel("Time needed").waitFor();
  await giveReason(sidebar, "Ticket 4711, again");
  await requestsOf(sidebar).getByText("Waiting").waitFor();
  const { id } = await newestRequest();
  const { session } = await demo.login(LOGINS.tenantAdmin.email);
  await demo.api(session).accessRequests.deny.mutate({ id, note: "Not during stocktaking" });
  await extension.hastenAlarm("watch-requests");
  await requestsOf(sidebar).getByText("Denied by Ada Example. “Not during stocktaking”").waitFor();
  await expect.poll(extension.notifications).toContain(id);
  await checkSidebar(sidebar, "denied");
  await sidebar.getByRole("button", { name: "Dismiss" }).click();
  await requestsOf(sidebar).waitFor({ state: "detached" });
  expect(await tab.getByTestId("tenant").textContent()).toBe("Birch Medical");
});

test("the form warns when no admin of the tenant could answer the request", async () => {
  const warning = "No admin of this tenant can log in to answer";
  await demo.admin.policies.set.mutate({ id: "willow", approval: "required" });
  const popup = await extension.openPopup();
  await popup.getByRole("combobox").fill("willow");
  await popup.getByRole("option", { name: /Willow Studio.*Approval/ }).click();
  await popup.getByText(warning).waitFor();
  await checkScreen(popup, "popup-no-approver");

  await popup.getByRole("button", { name: "Back" }).click();
  await pickTenant(popup, TENANT);
  // It comes with the same answer of the server as the warning would.
  await popup.getByLabel("Emergency").waitFor();
  expect(await popup.getByText(warning).count()).toBe(0);
  await popup.getByRole("button", { name: "Back" }).click();
  await expect.poll(async () => JSON.stringify(await extension.stored())).toContain('"tenant":null');
});

test("an emergency entry is marked on the page, in the sidebar, in the popup and on the toolbar", async () => {
  let popup = await extension.openPopup();
  await pickTenant(popup, TENANT);
  await popup.getByLabel("Emergency").check();
  await popup.getByRole("button", { name: "Enter in an emergency" }).waitFor();
  await checkScreen(popup, "popup-emergency-form");
  await giveReason(popup, "Incident 77: no order can be placed");
  const tab = await extension.appTab(TENANT);
  await expect.poll(() => edgeTabText(tab)).toBe(`Emergency · ${TENANT}`);
  const sidebar = await openSidebar(tab);
  await sidebar.getByText("Emergency", { exact: true }).waitFor();
  await checkSidebar(sidebar, "emergency");
  popup = await extension.openPopup();
  await popup.getByRole("region", { name: "Current visit" }).getByText("Emergency").waitFor();
  expect(await popup.evaluate(() => chrome.action.getTitle({}))).toContain("emergency");
  expect((await demo.admin.visits.list.query({ tenantId: "sao-bento" })).items[0].emergency).toBe(true);
});

test("an answer is announced after a restart, which empties the worker's memory and its session storage", async () => {
  await demo.admin.policies.set.mutate({ id: "alder", approval: "required" });
  const popup = await extension.openPopup();
  await popup.getByRole("option", { name: /Alder Logistics.*Approval/ }).click();
  await giveReason(popup, "Ticket 4720");
  await requestsOf(popup).getByText("Waiting").waitFor();
  await popup.close();
  // With no alarm, only the next start can notice the answer.
  await extension.options.evaluate(() => chrome.alarms.clear("watch-requests"));
  const { id } = await newestRequest();
  await demo.api((await demo.login(LOGINS.tenantAdmin.email)).session).accessRequests.approve.mutate({ id });
  await extension.reload();
  await expect.poll(extension.notifications).toContain(id);
});
