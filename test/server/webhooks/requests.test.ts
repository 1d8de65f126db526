import { Webhook } from "standardwebhooks";
import { expect, it } from "vitest";
import { DAY } from "../../../server/time.ts";
import { webhooks } from "../../../server/webhooks/tables.ts";
import { EVENT_LABELS } from "../../../shared/events.ts";
import { refusedWith, WHY } from "../../support/lanyard.ts";
import { setUpWebhooks } from "./fixture.ts";

const suite = setUpWebhooks();
const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

it("sends the chosen events of the chosen tenant, signed so that the reference library accepts them", async () => {
  const { lanyard, receiver } = suite;
  const [tenant, other] = [await lanyard.addTenant(), await lanyard.addTenant()];
  const { id, email, session } = await lanyard.addConsultant({ allTenants: true, name: "Zoë 👩‍💻" });
  const { secret } = await suite.add({ actions: ["visit.start"], tenantId: tenant.id, authorization: "Bearer sample" });
  await lanyard.signIn(session, other.id);
  const { claims } = await lanyard.signIn(session, tenant.id);
  await lanyard.addTenant({ id: tenant.id, name: "Renamed" });
  await suite.caughtUp();

  const [event] = await lanyard.events({ chain: tenant.id, action: "visit.start" });
  expect(receiver.attempts).toHaveLength(1);
  const [request] = receiver.attempts;
  expect(verify(secret, request)).toEqual({
    type: "visit.start",
    timestamp: new Date(event.at).toISOString(),
    data: {
      id: request.headers["webhook-id"],
      action: "visit.start",
      outcome: "success",
      tenantId: tenant.id,
      seq: event.seq,
      hash: event.hash,
      visitId: claims.sid,
      actor: { type: "user", id, email, name: "Zoë 👩‍💻" },
      user: null,
      target: null,
      details: event.details,
      personal: { reason: WHY.reason },
    },
  });
  expect(request.headers).toMatchObject({ authorization: "Bearer sample", "content-type": "application/json" });
  expect(() => verify(secret, { ...request, body: request.body.replace("4711", "4712") })).toThrow(/signature/);
});

it("keeps secrets out of the database, the list and the log, and shows the URL only in the list", async () => {
  const { lanyard, receiver } = suite;
  const { id, secret } = await suite.add({ authorization: "Bearer hush", url: `${receiver.url}?key=in-url` });
  const everywhere = [
    await lanyard.services.db.read.select().from(webhooks),
    await suite.status(),
    await lanyard.events(),
  ];
  expect(JSON.stringify(everywhere)).not.toContain(secret.slice(6));
  expect(JSON.stringify(everywhere)).not.toContain("hush");
  const [stored, listed, logged] = everywhere.map((value) => JSON.stringify(value).includes("in-url"));
  expect({ stored, listed, logged }).toEqual({ stored: false, listed: true, logged: false });
  const moved = { id, name: "SIEM", url: receiver.url.replace("http:", "https:") };
  await expect(lanyard.admin.webhooks.update.mutate(moved)).rejects.toThrow(/authorization: Must be given again/);
});

it("is for vendor admins only", async () => {
  const { lanyard } = suite;
  const tenant = await lanyard.addTenant();
  const tenantAdmin = await lanyard.addUser({ memberships: [{ tenantId: tenant.id, role: "admin" }] });
  const { session, accessToken } = await lanyard.login(tenantAdmin.email);
  for (const bearer of [session, accessToken, await lanyard.addApiKey(["logs:read", "directory:write"])]) {
    const input = { name: "Mine", url: suite.receiver.url, tenantId: tenant.id };
    await expect(lanyard.api(bearer).webhooks.create.mutate(input)).rejects.toMatchObject(refusedWith("forbidden"));
  }
});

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
    receiver.taken.map((request) => [request.json.metadata.event_code, verify(secret, request)]),
  );
  const actor = { user: { uid: consultant.id, email_addr: consultant.email } };
  expect(sent).toMatchObject({
    "webhook.create": { type_uid: 300401, entity: { type: "webhook", name: "SIEM" } },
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

it("signs with both secrets for a day after one is replaced", async () => {
  const { lanyard, receiver } = suite;
  const old = await suite.add({ actions: ["tenant.create"] });
  const { secret } = await lanyard.admin.webhooks.replaceSecret.mutate({ id: old.id });
  await lanyard.addTenant();
  await suite.caughtUp();
  for (const either of [old.secret, secret]) expect(verify(either, receiver.taken[0]).type).toBe("tenant.create");

  lanyard.clock.advance(DAY);
  await lanyard.logInAdmin();
  await lanyard.addTenant();
  await suite.caughtUp();
  // The library refuses a timestamp that is a day off, so it signs here instead of verifying.
  const { headers, body } = receiver.taken[1];
  const at = new Date(headers["webhook-timestamp"] * 1000);
  expect(headers["webhook-signature"]).toBe(new Webhook(secret).sign(headers["webhook-id"], at, body));
});

it("delivers to a URL that a node of the first release has stored unencrypted", async () => {
  const { lanyard, receiver } = suite;
  await suite.add({ url: `${receiver.url}?before` });
  await lanyard.services.db.write((tx) => tx.update(webhooks).set({ sealedUrl: receiver.url }));
  await lanyard.addTenant();
  await suite.caughtUp();
  expect(await suite.status()).toMatchObject({ url: receiver.url, lastDeliveredAt: expect.any(String) });
});
