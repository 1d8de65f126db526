import { expect, test } from "vitest";
import { LOGINS } from "../support/demo.ts";
import { checkScreen, optionNames } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";
import { actAs, checkSidebar, edgeTab, edgeTabText, giveReason, openSidebar, showsUser } from "../support/sidebar.ts";

const CONSULTANT = LOGINS.consultant.email;

const { demo, extension } = shareExtension();

async function save(tab, field: string, value: string) {
  await tab.getByLabel(field, { exact: true }).fill(value);
  await Promise.all([tab.waitForEvent("load"), tab.getByRole("button", { name: "Save" }).click()]);
}

test("edits as the consultant and as a member are rightly attributed, and a revoked grant ends access", async () => {
  const tab = await extension.enter("Alder Logistics");
  await tab.getByRole("link", { name: "Harbour Bakery" }).click();
  await save(tab, "Contact", "Kim Example");
  const ownColour = (await openSidebar(tab).then(() => edgeTab(tab))).frameColour;

  await actAs(await openSidebar(tab), "Noah");
  await showsUser(tab, `Noah Example (${CONSULTANT})`);
  expect(new URL(tab.url()).pathname).toBe("/accounts/alder-account-1");
  await expect.poll(() => edgeTabText(tab)).toBe("Alder Logistics · as Noah Example");
  expect((await edgeTab(tab)).frameColour).not.toBe(ownColour);
  await save(tab, "Notes", "Called back");

  let sidebar = await openSidebar(tab);
  await sidebar.getByText("Acting as Noah Example").waitFor();
  await checkSidebar(sidebar, "acting");
  await sidebar.getByRole("button", { name: "Stop acting" }).click();
  await showsUser(tab, CONSULTANT);
  expect((await tab.getByTestId("author").allTextContents()).slice(0, 2)).toEqual([
    `Noah Example (${CONSULTANT})`,
    CONSULTANT,
  ]);
  sidebar = await openSidebar(tab);
  await expect
    .poll(() => sidebar.locator(".changes li").allTextContents())
    .toEqual([expect.stringMatching(/notes.*as Noah Example$/), expect.stringMatching(/contact.*as yourself$/)]);

  const revoked = await demo.rest("POST", "/consultants/casey/tenants/revoke", {
    bearer: demo.adminSession,
    body: { tenantIds: ["alder"] },
  });
  expect(revoked.status).toBe(200);
  // Nothing is reloaded or pressed.
  await sidebar.getByText("Your access was taken away").waitFor();
  await checkSidebar(sidebar, "ended");
  expect(await extension.badge()).toBe("");
  await save(tab, "Notes", "Too late");
  await tab.getByRole("heading", { name: "This visit has ended" }).waitFor();
});

test("from the popup, a consultant goes from one member to another and stops, and is never lost", async () => {
  const tab = await extension.enter("Birch Medical");
  let popup = await extension.openPopup();
  await popup.getByRole("button", { name: "Act as a user" }).click();
  await expect.poll(() => optionNames(popup)).toEqual(["Bea Example", "Mia Example", "Omar Example"]);
  await checkScreen(popup, "popup-members");
  await popup.keyboard.type("noah");
  await popup.getByText("No member matches").waitFor();
  await popup.getByRole("combobox").fill("OMAR");
  await expect.poll(() => optionNames(popup)).toEqual(["Omar Example"]);
  await popup.keyboard.press("Enter");
  await giveReason(popup, " ");
  await popup.getByRole("alert").getByText("Give a reason").waitFor();
  await checkScreen(popup, "popup-act-reason");
  await giveReason(popup, "Ticket 4712: Omar sees an empty report");
  await showsUser(tab, `Omar Example (${CONSULTANT})`);

  popup = await extension.openPopup();
  await popup.getByText("Acting as Omar Example").waitFor();
  await checkScreen(popup, "popup-acting");
  await actAs(popup, "Bea");
  await showsUser(tab, `Bea Example (${CONSULTANT})`);

  popup = await extension.openPopup();
  await popup.getByText("Acting as Bea Example").waitFor();
  await popup.getByRole("button", { name: "Stop acting" }).click();
  await showsUser(tab, CONSULTANT);
});

test("a tab that is left with an earlier identity says which, and catches up in place", async () => {
  const tab = await extension.enter("Café Lumière");
  const other = await extension.context.newPage();
  await other.goto(`${demo.appUrl}/projects`);
  await actAs(await openSidebar(tab), "Chloé");
  await showsUser(tab, `Chloé Example (${CONSULTANT})`);

  const sidebar = await openSidebar(other);
  await sidebar
    .getByText("It shows Café Lumière, as yourself. You are now in Café Lumière, as Chloé Example.")
    .waitFor();
  await sidebar.getByRole("button", { name: "Reload this tab" }).click();
  await showsUser(other, `Chloé Example (${CONSULTANT})`);
  expect(other.url()).toBe(`${demo.appUrl}/projects`);
});

test("where acting as a user is turned off, the sidebar does not offer it", async () => {
  await demo.admin.policies.set.mutate({ id: "granite", allowImpersonation: false });
  const sidebar = await openSidebar(await extension.enter("Granite Legal"));
  await sidebar.getByRole("button", { name: "Leave" }).waitFor();
  await sidebar.getByRole("button", { name: "Act as a user" }).waitFor({ state: "detached" });
});
