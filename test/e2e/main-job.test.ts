import { expect, test } from "vitest";
import { LOGINS } from "../support/demo.ts";
import { checkScreen, isFocused, pressAndClose } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";

const { demo, extension } = shareExtension({ email: null });

/** In the real popup, with the keyboard alone. */
function enterByKeyboard(search: string, tenantName: string, reason: string) {
  return extension.withToolbarPopup(async (popup) => {
    await expect.poll(() => isFocused(popup.getByRole("combobox", { name: "Search tenants" }))).toBe(true);
    await popup.keyboard.type(search);
    await popup.getByRole("option", { name: tenantName, selected: true }).waitFor();
    await popup.keyboard.press("Enter");
    await expect.poll(() => isFocused(popup.getByLabel("Reason", { exact: true }))).toBe(true);
    await popup.keyboard.type(reason);
    await pressAndClose(popup, "Enter");
  });
}

test("a consultant sets up, enters one tenant, switches to another, and the log has both reasons", async () => {
  const { options } = extension;
  await options.getByLabel("Server URL").waitFor();
  await checkScreen(options, "options-first-run");
  await extension.connect();
  await extension.logIn(LOGINS.consultant.email);
  await options.getByText("Alt+Shift+L").waitFor();
  await checkScreen(options, "options-ready");
  expect(await extension.badge()).toBe("");

  await options.bringToFront();
  await enterByKeyboard("ald", "Alder Logistics", "Ticket 4711: the import fails");
  const tab = await extension.appTab("Alder Logistics");
  expect(await tab.getByTestId("user").textContent()).toBe(LOGINS.consultant.email);
  await expect.poll(extension.badge).toMatch(/^5\dm$/);
  await tab.getByRole("link", { name: "Harbour Bakery" }).click();
  await tab.waitForURL("**/accounts/alder-account-1");

  await enterByKeyboard("BIRCH", "Birch Medical", "Ticket 4712: a report is empty");
  expect(await extension.appTab("Birch Medical")).toBe(tab);
  expect(tab.url()).toBe(`${demo.appUrl}/`);
  await tab.getByRole("link", { name: "Summit Bakery" }).waitFor();
  expect(await tab.locator("body").textContent()).not.toMatch(/Harbour Bakery|Alder/);
  expect((await tab.goto(`${demo.appUrl}/accounts/alder-account-1`)).status()).toBe(404);

  const { body } = await demo.rest("GET", "/logins?consultantId=casey&limit=2", { bearer: demo.adminSession });
  const signIn = { consultantEmail: LOGINS.consultant.email, subject: "Support", outcome: "success" };
  expect(body.items).toMatchObject([
    { ...signIn, tenantId: "birch", reason: "Ticket 4712: a report is empty" },
    { ...signIn, tenantId: "alder", reason: "Ticket 4711: the import fails" },
  ]);
});
