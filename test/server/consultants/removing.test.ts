import { expect, test } from "vitest";
import { expectIntactLog } from "../../support/intact-log.ts";
import { refusedWith, WHY } from "../../support/lanyard.ts";
import { setUpTenants } from "./fixture.ts";

const suite = setUpTenants();

test("removing a consultant takes everything at once, and each tenant's log says so", async () => {
  const { lanyard } = suite;
  const strict = await lanyard.addTenant();
  await lanyard.admin.policies.set.mutate({ id: strict.id, approval: "required" });
  const { id, email, session } = await lanyard.addConsultant({ tenantIds: ["alder", strict.id] });
  const colleague = await lanyard.signIn((await lanyard.addConsultant({ allTenants: true })).session, "alder");
  const visit = await lanyard.signIn(session, "alder");
  const request = await lanyard.api(session).accessRequests.create.mutate({ tenantId: strict.id, ...WHY, minutes: 30 });

  expect((await suite.call(`DELETE /consultants/${id}`)).status).toBe(200);

  expect([await suite.isLive(visit), await suite.isLive(colleague)]).toEqual([false, true]);
  await expect(lanyard.api().auth.refresh.mutate(visit)).rejects.toMatchObject(refusedWith("visit_ended"));
  await expect(lanyard.api(session).auth.me.query()).rejects.toMatchObject(refusedWith("unauthenticated"));
  await expect(lanyard.signIn((await lanyard.login(email)).session, "alder")).rejects.toMatchObject({
    data: { httpStatus: 403 },
  });
  expect((await suite.get(`/access-requests/${request.id}`)).status).toBe("withdrawn");
  expect(await suite.get(`/users/${id}`)).toMatchObject({ isConsultant: false, deactivated: false });
  expect((await suite.get("/consultants")).items.map((consultant) => consultant.id)).not.toContain(id);
  expect((await suite.call(`DELETE /consultants/${id}`)).status).toBe(404);

  const revoked = await lanyard.events({ action: "grant.revoke", userId: id });
  expect(revoked.map(({ chain }) => chain).sort()).toEqual(["alder", strict.id]);
  expect(await lanyard.events({ action: "consultant.remove" })).toMatchObject([{ chain: "", userId: id }]);
});

test("the history stays, and coming back restores neither grants nor rights", async () => {
  const { lanyard } = suite;
  const { id, session } = await lanyard.addConsultant({ allTenants: true });
  await suite.call(`PATCH /consultants/${id}`, { mayEnterInEmergency: true });
  await lanyard.signIn(session, "birch");
  await suite.call(`DELETE /consultants/${id}`);

  const states = async () => (await suite.get(`/consultants/${id}/grants`)).items.map(({ state }) => state);
  expect(await states()).toEqual(["revoked"]);
  expect((await suite.get(`/logins?consultantId=${id}`)).items).toMatchObject([{ tenantId: "birch" }]);
  expect((await suite.get(`/visits?personId=${id}&live=false`)).items).toMatchObject([
    { consultant: { id }, endCause: "access_removed" },
  ]);
  await expectIntactLog(lanyard, []);

  const { body } = await suite.call("POST /consultants", { userId: id, tenantIds: ["cafe"] });
  expect(body).toMatchObject({ allTenants: false, tenantCount: 1, mayEnterInEmergency: false });
  expect(await states()).toEqual(["active", "revoked"]);
});

test("an admin who stops being a consultant stays logged in, and may then become an auditor", async () => {
  const { id, session } = await suite.lanyard.addConsultant({ tenantIds: ["alder"] });
  await suite.call(`PUT /users/${id}/role`, { role: "admin" });
  const visit = await suite.lanyard.signIn(session, "alder");
  const self = suite.lanyard.api(session);
  await self.consultants.remove.mutate({ id });

  expect(await suite.isLive(visit)).toBe(false);
  expect(await self.auth.me.query()).toMatchObject({ role: "admin", isConsultant: false });
  expect((await suite.call(`PUT /users/${id}/role`, { role: "auditor" })).status).toBe(200);
});

test("an erased consultant can be taken off the list", async () => {
  const { id } = await suite.lanyard.addConsultant({ tenantIds: ["alder"] });
  await suite.lanyard.admin.erasure.erase.mutate({ id });
  expect((await suite.call(`DELETE /consultants/${id}`)).status).toBe(200);
  await expectIntactLog(suite.lanyard, []);
});

test("no API key can remove a consultant, since it could then set their password", async () => {
  const { id } = await suite.lanyard.addConsultant();
  const bearer = await suite.lanyard.addApiKey(["consultants:write", "directory:write"]);
  expect((await suite.lanyard.rest("DELETE", `/consultants/${id}`, { bearer })).status).toBe(403);
  expect(await suite.get(`/users/${id}`)).toMatchObject({ isConsultant: true });
});
