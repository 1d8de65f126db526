import { expect, test } from "vitest";
import { documentConnections } from "../../../server/documents/tables.ts";
import { HOUR } from "../../../server/time.ts";
import { ALWAYS, answer } from "./support/wire.ts";
import { PROVIDER_IDS, useWorld } from "./support/world.ts";

const world = useWorld("google-drive");

async function connectedToBoth() {
  const person = await world.consultant();
  await world.connect(person, { id: "dropbox" });
  return person;
}

async function erase({ id, email }) {
  const { admin, services } = world.lanyard;
  expect((await admin.erasure.erase.mutate({ id })).finishedAt).not.toBeNull();
  expect(await services.db.read.$count(documentConnections)).toBe(0);
  expect((await admin.documents.monitoring.activity.query({ userId: id })).items).toEqual([]);
  const grantAt = (provider) => world.simulators[provider].oauth.grants.find(({ user }) => user === email);
  return Object.fromEntries(PROVIDER_IDS.map((provider) => [provider, grantAt(provider).isRevoked]));
}

test("erasing a person revokes their access at each provider, also when their access tokens have run out", async () => {
  const person = await connectedToBoth();
  world.lanyard.clock.advance(5 * HOUR);
  expect(await erase(person)).toEqual({ "google-drive": true, dropbox: true });
});

test("a provider that fails keeps neither the erasure nor the other provider from it", async () => {
  const person = await connectedToBoth();
  world.wire.inject(/googleapis/, answer(400), ALWAYS);
  expect(await erase(person)).toEqual({ "google-drive": false, dropbox: true });
});

test("the stored tokens serve where no new ones can be had", async () => {
  const person = await connectedToBoth();
  world.wire.inject(/\/token$/, answer(400, { error: "invalid_client" }), ALWAYS);
  expect(await erase(person)).toEqual({ "google-drive": true, dropbox: true });
});

test("a consent that is under way during the erasure brings nothing of the person back", async () => {
  const { admin, services } = world.lanyard;
  const person = await world.consultant({ connected: false });
  world.wire.inject(/about/, async (_, next) => {
    await admin.erasure.erase.mutate({ id: person.id });
    await next();
  });
  expect((await world.connect(person)).status).toBe(409);
  expect(await services.db.read.$count(documentConnections)).toBe(0);
  expect(JSON.stringify(await world.lanyard.events())).not.toContain(person.email);
  expect((await admin.documents.monitoring.activity.query({ userId: person.id })).items).toEqual([]);
});
