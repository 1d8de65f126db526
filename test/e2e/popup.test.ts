import { beforeAll, describe, expect, test } from "vitest";
import { tenants } from "../../server/directory/tables.ts";
import { LOGINS } from "../support/demo.ts";
import { checkScreen, isFocused, optionNames, pickTenant, pressAndClose } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";

const { demo, extension } = shareExtension({ email: LOGINS.allTenantsConsultant.email });

const searchOf = (popup) => popup.getByRole("combobox", { name: "Search tenants" });
const reasonOf = (popup) => popup.getByLabel("Reason", { exact: true });
const logins = async () => (await demo.admin.reporting.logins.query({ consultantId: "lee" })).items;

test("the search has the focus, and is blind to case and accents", async () => {
  const popup = await extension.openPopup();
  await expect.poll(() => isFocused(searchOf(popup))).toBe(true);
  for (const [typed, name] of [
    ["CAFE lum", "Café Lumière"],
    ["lodz tex", "Łódź Textiles"],
    ["söhne muller", "Müller & Söhne"],
  ]) {
    await searchOf(popup).fill(typed);
    await expect.poll(() => optionNames(popup)).toEqual([name]);
  }
  await searchOf(popup).fill(".*");
  await popup.getByText("No tenant matches").waitFor();
  await checkScreen(popup, "popup-no-match");
});

test("subject, reason and read-only are all set from the keyboard, and a blank reason is not sent", async () => {
  const before = await logins();
  const popup = await extension.openPopup();
  await popup.getByRole("option", { name: "Alder Logistics" }).waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await popup.keyboard.press(key);
  await popup.getByRole("heading", { name: "Birch Medical" }).waitFor();
  await popup.keyboard.type("  ");
  await popup.keyboard.press("Enter");
  await popup.getByRole("alert").getByText("Give a reason").waitFor();
  expect(await logins()).toEqual(before);

  await popup.keyboard.type("Ticket 5120: training for the new team");
  for (const key of ["Shift+Tab", "t", "Tab", "Tab", "Space", "Shift+Tab"]) await popup.keyboard.press(key);
  await pressAndClose(popup, "Enter");
  const tab = await extension.appTab("Birch Medical");
  expect(await tab.locator("header").textContent()).toContain("read-only");
  expect((await logins())[0]).toMatchObject({ subject: "Training", reason: "Ticket 5120: training for the new team" });
});

test("pinned tenants come first, then recent ones, and the current visit shows its time left", async () => {
  await extension.enter("Willow Studio", "Ticket 4690: invoices show the old address");
  await extension.enter("Café Lumière", "Ticket 4711: the account import fails");
  const popup = await extension.openPopup();
  await searchOf(popup).fill("heron");
  await popup.keyboard.press("Alt+p");
  await popup.getByRole("option", { name: /Heron Travel.*Pinned/ }).waitFor();
  await popup.reload();
  await expect
    .poll(async () => (await optionNames(popup)).slice(0, 3))
    .toEqual(["Heron Travel", "Café Lumière", "Willow Studio"]);

  const card = popup.getByRole("region", { name: "Current visit" });
  await card.getByRole("heading", { name: "Café Lumière" }).waitFor();
  expect(await card.getByRole("timer").textContent()).toMatch(/^5\d min left$/);
  await checkScreen(popup, "popup-visit");
});

test("a recent reason fills the field, and is not sent until Enter is pressed on it", async () => {
  await extension.enter("Dune Energy", "Ticket 4800: check the export");
  const before = await logins();
  const popup = await extension.openPopup();
  await searchOf(popup).fill("alder");
  await popup.keyboard.press("Enter");
  await reasonOf(popup).waitFor();
  expect(await reasonOf(popup).inputValue()).toBe("");
  await popup.getByRole("button", { name: "Ticket 4800" }).click();
  expect(await reasonOf(popup).inputValue()).toBe("Ticket 4800: check the export");
  await checkScreen(popup, "popup-reason");

  // Back to the list with the reason kept, then an Enter that is held down.
  await popup.keyboard.press("Escape");
  await searchOf(popup).fill("alder");
  await popup.keyboard.down("Enter");
  await reasonOf(popup).waitFor();
  await popup.keyboard.down("Enter");
  await popup.keyboard.up("Enter");
  await reasonOf(popup).fill("");
  await popup.keyboard.press("ArrowDown");
  expect(await reasonOf(popup).inputValue()).toBe("Ticket 4800: check the export");
  expect(await logins()).toEqual(before);

  await pressAndClose(popup, "Enter");
  await extension.appTab("Alder Logistics");
  expect(await logins()).toHaveLength(before.length + 1);
});

test("a typed reason outlasts the popup closing and the worker being stopped, and the switch goes through", async () => {
  const tab = await extension.enter("Fjørd Shipping");
  let popup = await extension.openPopup();
  await pickTenant(popup, "École du Parc");
  await reasonOf(popup).fill("Half a thought");
  await expect.poll(async () => JSON.stringify(await extension.stored())).toContain("Half a thought");
  await popup.close();
  await extension.stopServiceWorker();

  popup = await extension.openPopup();
  expect(await reasonOf(popup).inputValue()).toBe("Half a thought");
  await extension.stopServiceWorker();
  await reasonOf(popup).focus();
  await pressAndClose(popup, "Enter");
  expect(await extension.appTab("École du Parc")).toBe(tab);
  expect((await logins())[0]).toMatchObject({ tenantId: "ecole", reason: "Half a thought" });
});

test("leaving ends the visit and clears the badge", async () => {
  await extension.enter("Heron Travel");
  await expect.poll(extension.badge).toMatch(/^\d+m$/);
  const popup = await extension.openPopup();
  const card = popup.getByRole("region", { name: "Current visit" });
  await card.getByRole("heading", { name: "Heron Travel" }).waitFor();
  await card.getByRole("button", { name: "Leave" }).press("Enter");
  await card.waitFor({ state: "detached" });
  await expect.poll(extension.badge).toBe("");
  await expect.poll(() => isFocused(searchOf(popup))).toBe(true);
});

/** The rows of the first frame that has any, and whether the rest of the list was still being read. */
async function firstScreen() {
  const popup = await extension.context.newPage();
  await popup.addInitScript(() => {
    new MutationObserver(() => {
      const names = [...document.querySelectorAll(".option-name")].map((name) => name.textContent);
      if (names.length > 0) window.firstScreen ??= { names, isBusy: !!document.querySelector("[aria-busy=true]") };
    }).observe(document, { childList: true, subtree: true });
  });
  await popup.goto(extension.extensionUrl("popup.html"));
  await popup.getByRole("listbox").and(popup.locator("[aria-busy=false]")).waitFor();
  return { popup, ...(await popup.evaluate("window.firstScreen")) };
}

describe("with 10,000 tenants", () => {
  beforeAll(async () => {
    await demo.server.services.db.write(async (tx) => {
      for (let thousand = 0; thousand < 10; thousand++) {
        const rows = Array.from({ length: 1000 }, (_, index) => {
          const number = String(thousand * 1000 + index).padStart(5, "0");
          return { id: `t${number}`, name: `Zeta ${number}`, searchName: `zeta ${number}`, createdAt: tx.now };
        });
        await tx.insert(tenants).values(rows);
      }
    });
  });

  test("only the rows in view exist, and every tenant can be reached", async () => {
    const popup = await extension.openPopup();
    await popup.getByText("10012 tenants").waitFor();
    expect(await popup.getByRole("option").count()).toBeLessThan(50);

    await popup.getByRole("listbox").evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await popup.getByRole("option", { name: "Zeta 09999" }).waitFor();
    await searchOf(popup).fill("zeta");
    for (let page = 0; page < 10; page++) await popup.keyboard.press("PageDown");
    const selected = popup.getByRole("option", { name: "Zeta 00080", selected: true });
    const [row, list] = [await selected.boundingBox(), await popup.getByRole("listbox").boundingBox()];
    expect(row.y).toBeGreaterThanOrEqual(list.y);
    expect(row.y + row.height).toBeLessThanOrEqual(list.y + list.height + 1);

    await searchOf(popup).fill("07345");
    await expect.poll(() => optionNames(popup)).toEqual(["Zeta 07345"]);
  });

  test("the first screen comes before the whole list, with the same rows, a pin from the list's end among them", async () => {
    const pinning = await extension.openPopup();
    await pinning.getByText("10012 tenants").waitFor();
    await searchOf(pinning).fill("09999");
    await pinning.getByRole("option", { name: "Zeta 09999" }).waitFor();
    await pinning.keyboard.press("Alt+p");
    await pinning.getByRole("option", { name: /Pinned/ }).waitFor();

    const { popup, names, isBusy } = await firstScreen();
    expect(isBusy).toBe(true);
    expect(names).toContain("Zeta 09999");
    expect((await optionNames(popup)).slice(0, names.length)).toEqual(names);
  });

  test("a list that an earlier version stored, with no first screen, opens and then gets one", async () => {
    // A refresh that is still under way would store it again.
    await extension.stopServiceWorker();
    await extension.options.evaluate(async () => {
      const opening = indexedDB.open("keyval-store");
      await new Promise((resolve) => opening.addEventListener("success", resolve));
      const transaction = opening.result.transaction("keyval", "readwrite");
      transaction.objectStore("keyval").delete("first-tenants");
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
      opening.result.close();
    });
    expect(await firstScreen()).toMatchObject({ isBusy: false, names: expect.arrayContaining(["Zeta 09999"]) });
    await expect.poll(async () => (await firstScreen()).isBusy).toBe(true);
  });
});
