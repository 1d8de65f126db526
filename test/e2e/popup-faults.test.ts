import { and, eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { grants } from "../../server/consultants/tables.ts";
import { LOGINS } from "../support/demo.ts";
import { checkScreen, optionNames, pickTenant, pressAndClose } from "../support/extension.ts";
import { freshExtension } from "../support/extension-suite.ts";

const REASON = "Ticket 4711: a reason that took a while to type";

const { demo, extension, restartServer } = freshExtension();

const reasonOf = (popup) => popup.getByLabel("Reason", { exact: true });

async function typeReasonFor(tenantName: string) {
  const popup = await extension.openPopup();
  await pickTenant(popup, tenantName);
  await reasonOf(popup).fill(REASON);
  return popup;
}

test("with the server down the list still opens, the reason is kept, and trying again works", async () => {
  await expect.poll(async () => JSON.stringify(await extension.stored())).toContain("Alder Logistics");
  await demo.server.close();
  const popup = await extension.openPopup();
  await popup.getByText(/Lanyard at .* is not answering/).waitFor();
  await checkScreen(popup, "popup-outage");

  await pickTenant(popup, "Alder Logistics");
  await reasonOf(popup).fill(REASON);
  await popup.keyboard.press("Enter");
  await popup.getByRole("alert").getByText("is not answering").waitFor();
  expect(await reasonOf(popup).inputValue()).toBe(REASON);

  await restartServer();
  await popup.getByRole("button", { name: "Try again" }).focus();
  await pressAndClose(popup, "Enter");
  await extension.appTab("Alder Logistics");
});

test("an ended session asks for a login, after which the reason is still there", async () => {
  const popup = await typeReasonFor("Alder Logistics");
  demo.clock.advance(13 * 3600_000);
  await popup.keyboard.press("Enter");
  await popup.getByText("Your session has ended").waitFor();
  await checkScreen(popup, "popup-session-ended");

  await popup.getByRole("button", { name: "Log in" }).waitFor();
  await extension.logIn(LOGINS.consultant.email, popup);
  await popup.getByRole("heading", { name: "Alder Logistics" }).waitFor();
  expect(await reasonOf(popup).inputValue()).toBe(REASON);
});

test("whoever logs in after an ended session gets nothing of the last user", async () => {
  const popup = await typeReasonFor("Alder Logistics");
  demo.clock.advance(13 * 3600_000);
  await popup.keyboard.press("Enter");
  await extension.logIn(LOGINS.memberOfSeveral.email, popup);
  await expect.poll(() => optionNames(popup)).toEqual(["Alder Logistics", "Birch Medical", "Café Lumière"]);
  expect(JSON.stringify(await extension.stored())).not.toMatch(/4711|casey|Granite/i);
});

test("a revoked grant is explained, leaves the visit as it was, and the reason goes on to another tenant", async () => {
  const tab = await extension.enter("Café Lumière");
  const popup = await typeReasonFor("Alder Logistics");
  await demo.server.services.db.write((tx) =>
    tx.delete(grants).where(and(eq(grants.consultantId, "casey"), eq(grants.tenantId, "alder"))),
  );
  await popup.keyboard.press("Enter");
  await popup.getByRole("alert").getByText("You have no grant for this tenant").waitFor();
  await checkScreen(popup, "popup-no-grant");
  await tab.reload();
  expect(await tab.getByTestId("tenant").textContent()).toBe("Café Lumière");

  await popup.getByRole("button", { name: "Choose another tenant" }).click();
  await expect.poll(() => optionNames(popup)).not.toContain("Alder Logistics");
  await pickTenant(popup, "Birch Medical");
  expect(await reasonOf(popup).inputValue()).toBe(REASON);
});

test("logging out leaves nothing of the user, here, on the server or in the browser's cookie", async () => {
  await extension.enter("Alder Logistics", "Ticket 4711");
  await expect.poll(extension.badge).not.toBe("");
  const popup = await typeReasonFor("Birch Medical");
  const { credential } = (await extension.stored()).session;
  expect((await demo.rest("GET", "/auth/me", { bearer: credential })).status).toBe(200);

  await popup.getByRole("button", { name: "Log out" }).click();
  await popup.getByText("You are not logged in").waitFor();
  await checkScreen(popup, "popup-logged-out");
  await expect.poll(async () => (await demo.rest("GET", "/auth/me", { bearer: credential })).status).toBe(401);
  await expect.poll(async () => JSON.stringify(await extension.stored())).not.toContain(credential);
  expect(JSON.stringify(await extension.stored())).not.toMatch(/4711|casey|consultant@|alder|birch/i);
  expect(await extension.badge()).toBe("");

  // The password is asked for again. A member then enters with no reason.
  await extension.logIn(LOGINS.memberOfSeveral.email, popup);
  await popup.getByRole("combobox").fill("cafe");
  await popup.getByRole("option", { name: /Café Lumière.*Member/ }).waitFor();
  await pressAndClose(popup, "Enter");
  const tab = await extension.appTab("Café Lumière");
  expect(await tab.getByTestId("user").textContent()).toMatch(/^Mia/);
});

test("a logout that the server missed is made up for before anyone logs in", async () => {
  const { credential } = (await extension.stored()).session;
  await demo.server.close();
  const popup = await extension.openPopup();
  await popup.getByRole("button", { name: "Log out" }).click();
  await popup.getByText("the server did not answer").waitFor();

  const restarted = await restartServer();
  await extension.logIn(LOGINS.allTenantsConsultant.email, popup);
  expect((await restarted.rest("GET", "/auth/me", { bearer: credential })).status).toBe(401);
  await popup.getByRole("option", { name: "Dune Energy" }).waitFor();
});

test("a subject is sent as the admin spelt it, with its spaces", async () => {
  await demo.admin.settings.update.mutate({ subjects: ["Support", "Data  repair"] });
  const popup = await typeReasonFor("Alder Logistics");
  await popup.getByLabel("Subject").selectOption({ label: "Data repair" });
  await reasonOf(popup).focus();
  await pressAndClose(popup, "Enter");
  await extension.appTab("Alder Logistics");
  expect((await demo.admin.reporting.logins.query({ consultantId: "casey" })).items[0].subject).toBe("Data  repair");
});
