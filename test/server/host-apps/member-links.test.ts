import { expect, onTestFinished, test } from "vitest";
import { startLanyard } from "../../support/lanyard.ts";

test("a member gets one link to the host app, one for each tenant with its own URL, and none to others' tenants", async () => {
  const lanyard = await startLanyard();
  onTestFinished(() => lanyard.close());
  await lanyard.addTenant({ id: "alder", name: "Alder" });
  await lanyard.addTenant({ id: "birch", name: "Birch" });
  await lanyard.addTenant({ id: "cafe", name: "Café", url: "https://cafe.crm.example/start" });
  await lanyard.addTenant({ id: "dune", name: "Dune", url: "https://dune.crm.example/" });
  async function linksOf(...tenantIds) {
    const user = await lanyard.addUser({ memberships: tenantIds.map((tenantId) => ({ tenantId, role: "member" })) });
    return (await lanyard.api((await lanyard.login(user.email)).session).hostApps.memberLinks.query()).items;
  }

  expect(await linksOf("alder")).toEqual([]);
  await lanyard.addHostApp();
  expect(await linksOf()).toEqual([]);
  expect(await linksOf("alder", "birch", "cafe")).toEqual([
    { name: "Sample CRM", url: "https://crm.example/" },
    { name: "Café", url: "https://cafe.crm.example/start" },
  ]);
});
