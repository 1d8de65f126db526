import { Webhook } from "standardwebhooks";
import { expect, it } from "vitest";
import { DAY } from "../../../server/time.ts";
import { webhooks } from "../../../server/webhooks/tables.ts";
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
