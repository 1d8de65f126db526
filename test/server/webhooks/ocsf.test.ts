import { Webhook } from "standardwebhooks";
import { expect, it } from "vitest";
import { EVENT_LABELS } from "../../../shared/events.ts";
import { refusedWith, WHY } from "../../support/lanyard.ts";
import { setUpWebhooks } from "./fixture.ts";

const suite = setUpWebhooks();

async function delivered(action) {
  await suite.caughtUp();
  return suite.receiver.taken.map(({ json }) => json).filter(({ metadata }) => metadata.event_code === action);
}

it("describes sign-ins, impersonation, grants and refusals in OCSF", async () => {
  const { lanyard, receiver } = suite;
  const tenant = await lanyard.addTenant();
  const member = await lanyard.addUser({ memberships: [{ tenantId: tenant.id, role: "editor" }] });
  const { secret } = await suite.add({ format: "ocsf" });
  const consultant = await lanyard.addConsultant({ tenantIds: [tenant.id] });
  const { accessToken, claims } = await lanyard.signIn(consultant.session, tenant.id);
  await lanyard.actAs(accessToken, member.id);
  await expect(lanyard.login("nobody@vendor.example")).rejects.toMatchObject(refusedWith("invalid_login"));
  await suite.caughtUp();

  const sent = Object.fromEntries(
    receiver.taken.map((request) => [
      request.json.metadata.event_code,
      new Webhook(secret).verify(request.body, request.headers),
    ]),
  );
  const actor = { user: { uid: consultant.id, email_addr: consultant.email } };
  expect(sent).toMatchObject({
    "webhook.create": { type_uid: 300401, entity: { type_id: 99, type: "webhook", name: "SIEM" } },
    "user.create": { type_uid: 300101, user: actor.user },
    "grant.create": { type_uid: 300501, user: actor.user, privileges: ["enter"], resources: [{ uid: tenant.id }] },
    "visit.start": {
      type_uid: 300201,
      status_id: 1,
      user: actor.user,
      service: { uid: tenant.id, name: tenant.name },
      session: { uid: claims.sid },
      metadata: { version: "1.6.0", tenant_uid: tenant.id },
      unmapped: { personal: { reason: WHY.reason } },
    },
    "impersonation.start": { type_uid: 300207, account_switch_type_id: 2, actor, user: { uid: member.id } },
    "session.refuse": { type_uid: 300201, status_id: 2, user: { name: "unknown" }, src_endpoint: { ip: "127.0.0.1" } },
  });
});

it("gives every action the attributes that its OCSF class requires, and a type that the specification recommends", async () => {
  const { lanyard, receiver } = suite;
  await suite.add({ format: "ocsf", url: `${receiver.url}/ocsf` });
  await suite.add();
  const details = { signedInAt: "2025-05-21T15:16:21Z" };
  const actions = Object.keys(EVENT_LABELS);
  await lanyard.services.db.write(async (tx) => {
    for (const action of actions) tx.record({ action, actor: { type: "system" }, details, target: "every" });
  });
  const every = () => receiver.taken.filter(({ body }) => body.includes('"every"'));
  await expect.poll(() => every().length).toBe(2 * actions.length);

  const required = { 3001: ["user"], 3002: ["user", "service"], 3004: ["entity"], 3005: ["user", "privileges"] };
  for (const { path, json } of every()) {
    if (!path.endsWith("ocsf")) {
      expect(json.type).toMatch(/^\w+\.\w+$/);
      continue;
    }
    expect(json).toMatchObject({
      category_uid: 3,
      type_uid: json.class_uid * 100 + json.activity_id,
      severity_id: 1,
      time: json.metadata.event_code === "login.import" ? Date.parse(details.signedInAt) : json.metadata.logged_time,
      metadata: { product: { name: "Lanyard" } },
    });
    expect(Object.keys(json)).toEqual(expect.arrayContaining(required[json.class_uid]));
    expect(JSON.stringify(json)).not.toContain("null");
  }
});

it("pairs a login with its end, and names whose session it was, whoever ended it", async () => {
  const { lanyard } = suite;
  const { id, email } = await lanyard.addUser();
  const admin = (await lanyard.admin.auth.me.query()).user;
  await suite.add({ format: "ocsf" });
  await lanyard.api((await lanyard.login(email)).session).auth.logout.mutate();
  await lanyard.login(email);
  await lanyard.admin.users.endSessions.mutate({ id });

  const starts = await delivered("session.start");
  const started = { user: { uid: id }, is_mfa: false, session: { uid: expect.any(String) } };
  expect(starts).toMatchObject([started, started]);
  expect(await delivered("session.end")).toMatchObject([
    { user: { uid: id }, actor: { user: { uid: id } }, session: starts[0].session, status_detail: "logged_out" },
    { user: { uid: id }, actor: { user: { uid: admin.id } }, session: starts[1].session },
  ]);
});

it("never gives the actor as the user of what was done to someone else", async () => {
  const { lanyard } = suite;
  const [tenant, leaver] = [await lanyard.addTenant(), await lanyard.addUser()];
  const consultant = await lanyard.addConsultant({ tenantIds: [tenant.id] });
  const { accessToken } = await lanyard.signIn(consultant.session, tenant.id);
  await suite.add({ format: "ocsf" });
  await expect(lanyard.actAs(accessToken, leaver.id)).rejects.toMatchObject(refusedWith("impersonation_not_allowed"));
  await lanyard.admin.erasure.erase.mutate({ id: leaver.id });
  const actor = { type: "user", id: consultant.id, email: consultant.email, name: consultant.name };
  const ofFirstRelease = { action: "session.end", actor, target: "another's", details: { cause: "ended_by_admin" } };
  await lanyard.services.db.write(async (tx) => tx.record(ofFirstRelease));

  const usersOf = async (action) => (await delivered(action)).map(({ user }) => user);
  expect(await usersOf("user.erase")).toContainEqual({ uid: leaver.id });
  expect(new Set((await usersOf("user.erase")).map(({ uid }) => uid))).toEqual(new Set([leaver.id]));
  expect(await usersOf("impersonation.refuse")).toEqual([{ name: "unknown" }]);
  expect(await usersOf("session.end")).toEqual([{ name: "unknown" }]);
});
