import { expect, it } from "vitest";
import { checkScreen, expectToast, setUpConsole, tableRows } from "../support/console.ts";

const suite = setUpConsole();

async function preview(page, name, ...rows) {
  const buffer = Buffer.from(rows.join("\r\n"));
  await page.getByLabel("File", { exact: true }).setInputFiles({ name, mimeType: "text/csv", buffer });
  await page.getByRole("button", { name: "Preview" }).click();
}

it("shows a file's problems, then previews the mended file and imports it with progress", async () => {
  const page = await suite.open("/import");
  await page.getByText("No imports yet").waitFor();
  await checkScreen(page, "import-empty");

  await preview(page, "tenants.csv", "ID;Name;URL", "001;Alder;alder", "002;;");
  await expect
    .poll(() => tableRows(page, "Problems"))
    .toEqual([
      ["2", "url", 'Must be an http(s) URL (found "alder")'],
      ["3", "name", "Must not be empty"],
    ]);
  expect(await page.getByRole("button", { name: /^Import / }).count()).toBe(0);
  await checkScreen(page, "import-problems");

  const many = Array.from({ length: 10_000 }, (_, n) => `t${n};Tenant ${n};gold`);
  await preview(page, "tenants.csv", "ID;Name;Plan", "001;Alder;gold", ...many);
  await page.getByText("These columns are ignored: Plan.").waitFor();
  expect((await tableRows(page, "First rows"))[0]).toEqual(["2", "001", "Alder", "New"]);
  await page.getByRole("button", { name: "Import 10,001 rows" }).click();
  await expectToast(page, "The file is accepted");
  await page.getByRole("progressbar", { name: /of 10,001 written/ }).waitFor();
  await expect
    .poll(() => tableRows(page, "Imports"), { timeout: 110_000 })
    .toEqual([[expect.any(String), "tenants.csv", "Tenants", "10,001", "Imported"]]);

  await page.getByRole("button", { name: "Preview" }).click();
  await page.getByText("This file changes nothing.").waitFor();
});

it("asks for the order of an ambiguous date", async () => {
  const tenant = await suite.lanyard.addTenant();
  const { email } = await suite.lanyard.addUser();
  const page = await suite.open("/import");
  await page.getByLabel("What the file holds").selectOption("Logins");
  await preview(
    page,
    "logins.csv",
    "created at;tenant id;consultant email;reason",
    `05/06/2025, 15:16:21;${tenant.id};${email};<b>Why</b>`,
  );
  await page
    .getByRole("alert")
    .getByText(/^Date order: The date .* is ambiguous/)
    .waitFor();
  expect(await page.locator(":focus").getAttribute("name")).toBe("dateOrder");

  await page.getByLabel("Date order").selectOption("Month first");
  await page.getByLabel("Time zone").selectOption("Europe/Berlin");
  await page.getByRole("button", { name: "Preview" }).click();
  await expect
    .poll(() => tableRows(page, "First rows"))
    .toEqual([["2", "6 May 2025, 15:16:21 CEST", tenant.id, email, "<b>Why</b>", "New"]]);
  await checkScreen(page, "import-preview");

  await page.getByLabel("Date order").selectOption("Day first");
  await page.getByRole("button", { name: "Import 1 row" }).waitFor({ state: "detached" });
});

it("previews a grant's last day in the chosen time zone, and one with no end", async () => {
  const { id } = await suite.lanyard.addTenant();
  const { email } = await suite.lanyard.addUser();
  const page = await suite.open("/import");
  await page.getByLabel("What the file holds").selectOption("Grants");
  await page.getByLabel("Time zone").selectOption("Europe/Berlin");
  await preview(
    page,
    "grants.csv",
    "consultant email;tenant id;expires at",
    `${email};${id};2036-01-31`,
    `${email};all;`,
  );
  await expect
    .poll(async () => (await tableRows(page, "First rows")).map((row) => row[3]))
    .toEqual(["1 Feb 2036, 00:00:00 CET", "never"]);
});
