import { expect, test } from "vitest";
import { checkScreen, expectToast, setUpConsole, submitDialog, tableRows } from "../support/console.ts";
import { WHY } from "../support/lanyard.ts";

const suite = setUpConsole();

const entriesOf = (page) => page.getByRole("list", { name: "Timeline" }).getByRole("listitem");
const titlesOf = (page) => entriesOf(page).locator("strong").allTextContents();
const report = ({ accessToken }, ...events) => suite.lanyard.api(accessToken).changes.report.mutate({ events });
const statusOf = async ({ accessToken }) => (await suite.lanyard.rest("GET", "/visit", { bearer: accessToken })).status;

test("a visit appears while it is live, and an admin ends it", async () => {
  const { lanyard } = suite;
  const page = await suite.open("/visits");
  await page.getByText("No consultant is inside now").waitFor();
  await checkScreen(page, "visits-empty");

  const [alder, birch] = [await lanyard.addTenant({ name: "Alder" }), await lanyard.addTenant({ name: "Birch" })];
  const ada = await lanyard.addConsultant({ name: "Ada Example", allTenants: true });
  const ben = await lanyard.addConsultant({ name: "Ben Example", allTenants: true });
  const noah = await lanyard.addUser({ name: "Noah Example", memberships: [{ tenantId: alder.id, role: "editor" }] });
  await lanyard.login(noah.email);
  const adas = await lanyard.actAs((await lanyard.signIn(ada.session, alder.id)).accessToken, noah.id);
  const bens = await lanyard.signIn(ben.session, birch.id, {
    ...WHY,
    reason: "<b>Long</b> ".repeat(150),
    readOnly: true,
  });
  const rows = async (label) => (await tableRows(page, label)).map((row) => row.slice(1));
  await expect
    .poll(() => rows("Live visits"))
    .toEqual([
      [
        `Ben Example ${ben.email}`,
        "Birch",
        expect.stringMatching(/^<b>Long.* Support Read-only$/),
        expect.stringMatching(/^\d+ min$/),
        "End",
      ],
      [
        `Ada Example ${ada.email}`,
        "Alder",
        `${WHY.reason} Support Acting as Noah Example`,
        expect.stringMatching(/^\d+ min$/),
        "End",
      ],
    ]);

  await page.getByRole("button", { name: "End the visit of Ben Example in Birch" }).press("Enter");
  await submitDialog(page, "End visit");
  await expectToast(page, "The visit has ended.");
  expect([await statusOf(bens), await statusOf(adas)]).toEqual([401, 200]);
  await expect.poll(async () => (await rows("Past visits")).map((row) => row.at(-1))).toEqual(["Ended by an admin"]);
  await expect.poll(async () => (await rows("Live visits")).length).toBe(1);
  await checkScreen(page, "visits");

  await page.getByLabel("Visits by").selectOption("Members");
  await expect
    .poll(() => rows("Live visits"))
    .toEqual([[`Noah Example ${noah.email}`, "Alder", "editor", expect.any(String), "End"]]);

  await page.goto(`${lanyard.url}/console/tenants/${alder.id}?tab=visits`);
  await expect.poll(async () => (await rows("Live visits")).map(([who]) => who)).toEqual([`Ada Example ${ada.email}`]);
  await page.getByText("No visit has ended yet").waitFor();
  await page.goto(`${lanyard.url}/console/consultants/${ben.id}?tab=visits`);
  await expect.poll(async () => (await rows("Past visits")).map(([tenant]) => tenant)).toEqual(["Birch"]);
  await page.getByText("No consultant is inside now").waitFor();
  await checkScreen(page, "consultant-visits");
});

test("the timeline goes from reason to end, and names who made each change", async () => {
  const { lanyard } = suite;
  const tenant = await lanyard.addTenant({ name: "Cedar" });
  const cleo = await lanyard.addConsultant({ name: "Cleo Example", tenantIds: [tenant.id] });
  const zoe = await lanyard.addUser({ name: "Zoë Example", memberships: [{ tenantId: tenant.id, role: "editor" }] });
  const own = await lanyard.signIn(cleo.session, tenant.id);
  const change = { action: "account.update", target: "account:7" };
  await report(own, { ...change, id: "1", summary: "Changed the name", details: { name: "<i>New</i>" } });
  await expect(lanyard.actAs(own.accessToken, "nobody", "A wrong user")).rejects.toThrow();
  const asZoe = await lanyard.actAs(own.accessToken, zoe.id, "To see her invoices");
  await report(asZoe, { ...change, id: "2" });

  const page = await suite.open(`/tenants/${tenant.id}?tab=visits`);
  await page.getByRole("table", { name: "Live visits" }).getByRole("link").first().press("Enter");
  await page.getByRole("heading", { name: "Cleo Example in Cedar" }).waitFor();
  await page.getByText("Details", { exact: true }).press("Enter");
  await page.getByText('"name": "<i>New</i>"').waitFor();

  await lanyard.api(asZoe.accessToken).impersonation.stop.mutate();
  await page.getByText("Stopped acting as Zoë Example").waitFor();
  await page.getByRole("button", { name: "End visit" }).click();
  await submitDialog(page, "End visit");
  await expect
    .poll(() => titlesOf(page))
    .toEqual([
      "Sign-in requested",
      "Sign-in approved",
      "Signed in",
      "Changed the name",
      "Acting as a user refused",
      "Started acting as Zoë Example",
      "account.update",
      "Stopped acting as Zoë Example",
      "Visit ended",
    ]);
  const texts = await entriesOf(page).allTextContents();
  expect(texts[0]).toContain(WHY.reason);
  expect(texts[3]).toContain(`${cleo.email} · account.update · account:7`);
  expect(texts[5]).toContain("To see her invoices");
  expect(texts[6]).toContain(`Zoë Example (${cleo.email}) · account:7`);
  expect(texts[8]).toContain("Ended by an admin · By ");
  await expect.poll(() => page.getByRole("button", { name: "End visit" }).count()).toBe(0);
  await page.setViewportSize({ width: 1280, height: 1100 });
  await checkScreen(page, "visit");
});

test("a tenant admin reads a long timeline of their own tenant, and none of another", async () => {
  const { lanyard } = suite;
  const [theirs, other] = [await lanyard.addTenant(), await lanyard.addTenant()];
  const admin = await lanyard.addUser({ memberships: [{ tenantId: theirs.id, role: "Admin" }] });
  const { session } = await lanyard.addConsultant({ allTenants: true });
  const [inTheirs, inOther] = [await lanyard.signIn(session, theirs.id), await lanyard.signIn(session, other.id)];
  await report(inTheirs, ...Array.from({ length: 250 }, (_, n) => ({ id: `${n}`, action: `step.${n}`, target: "t" })));

  const page = await suite.open(`/visits/${inTheirs.claims.sid}`, admin);
  await page.getByText("200 of 253 events").waitFor();
  await page.getByRole("button", { name: "Show more" }).click();
  await expect.poll(async () => (await titlesOf(page)).slice(252)).toEqual(["step.249"]);
  await page.getByRole("button", { name: "End visit" }).click();
  await submitDialog(page, "End visit");
  await page.getByText("Ended by a tenant admin").waitFor();

  await page.goto(`${lanyard.url}/console/visits/${inOther.claims.sid}`);
  await page.getByRole("heading", { name: "Visit not found" }).waitFor();
});
