import { expect, test } from "vitest";
import { addressesOf, PROVIDERS } from "../../../server/documents/providers/registry.ts";
import { refusedWith, WHY } from "../../support/lanyard.ts";
import { account, personAt, titles } from "./support/person.ts";
import { useWorld } from "./support/world.ts";

const ACME = account("a1", "Acme");
const world = useWorld("google-drive");

async function member(tenant, role = "member") {
  const user = await world.lanyard.addUser({ memberships: [{ tenantId: tenant.id, role }] });
  const person = personAt(world.lanyard, world.provider, { ...user, ...(await world.lanyard.login(user.email)) });
  return person.enter(tenant.id, {});
}

const READS = {
  list: (person) => person.list(ACME),
  search: (person) => person.search(ACME, "notes"),
  showAll: (person) => person.showAll(ACME),
  archived: (person) => person.archived(ACME),
};
const WRITES = {
  add: (person) => person.add(ACME, "More"),
  createFolder: (person) => person.createFolder(ACME),
  link: (person) => person.link(ACME, `${world.simulator.origin}/drive.google.com/drive/folders/any`),
  unlink: (person) => person.documents.folders.unlink.mutate(person.about(ACME)),
  rename: (person) => person.rename(ACME),
  archive: (person) => person.archive(ACME, "any"),
  upload: (person) => person.upload(ACME, "a.txt", "text"),
  remove: (person) => person.documents.archive.remove.mutate(person.about(ACME, { id: "any" })),
};
const open = (person) => person.documents.open.mutate(person.about(ACME, { id: "any" }));

async function expectAllRefused(calls, person, code) {
  for (const [name, call] of Object.entries(calls))
    await expect(call(person), name).rejects.toMatchObject(refusedWith(code));
  expect(world.wire.take()).toEqual([]);
}

test("every call needs a live visit of the caller's own", async () => {
  const [person, other] = [await world.consultant(), await world.consultant()];
  const calls = { ...READS, ...WRITES, open };
  const { visitId } = person;
  await expectAllRefused(calls, Object.assign(person, { visitId: other.visitId }), "not_found");
  await expectAllRefused(calls, Object.assign(person, { visitId: undefined }), "bad_input");
  await world.lanyard.rest("DELETE", `/consultants/${person.id}/tenants`, { bearer: world.lanyard.adminSession });
  await expectAllRefused(calls, Object.assign(person, { visitId }), "visit_ended");
});

test("a read-only visit reads, and changes nothing", async () => {
  const person = await world.consultant();
  await person.enter(person.tenant.id, { ...WHY, readOnly: true });
  await expectAllRefused(WRITES, person, "read_only_visit");
  for (const read of Object.values(READS)) await read(person);
  const report = await world.lanyard.rest("PUT", "/documents/topics/account/a1", {
    bearer: person.accessToken,
    body: { name: "New" },
  });
  expect(report.status).toBe(403);
});

test("a host calls with the access token, whose tenant and visit cannot be replaced", async () => {
  const [person, other] = [await world.consultant(), await world.consultant()];
  await person.add(ACME, "Notes");
  const call = (method, path, body) =>
    world.lanyard.rest(method, `/documents/${path}`, { bearer: person.accessToken, body });
  const about = { provider: world.provider, topic: ACME };
  expect(titles((await call("POST", "list", about)).body)).toEqual(["Notes"]);
  expect((await call("POST", "list", { ...about, visitId: other.visitId })).status).toBe(400);
  expect((await call("PUT", "topics/account/a1", { name: "New", tenantId: other.tenant.id })).status).toBe(400);
  expect((await call("POST", `connections/${world.provider}/deactivate`, {})).status).toBe(403);
});

test("acting as someone uses the consultant's connection, and gives nothing of theirs", async () => {
  const person = await world.consultant();
  const admin = await member(person.tenant, "admin");
  await world.connect(admin);
  await admin.add(ACME, "The member's");
  await person.add(ACME, "The consultant's");
  const { id } = await admin.upload(ACME, "The member's.txt", "text");

  const { documents } = world.lanyard.api((await world.lanyard.actAs(person.accessToken, admin.id)).accessToken);
  expect(titles(await documents.list.query({ provider: world.provider, topic: ACME }))).toEqual(["The consultant's"]);
  expect((await documents.connections.list.query()).items[0].address).toBe(person.email);
  await expect(documents.archive.remove.mutate({ id })).rejects.toMatchObject(refusedWith("forbidden"));
  expect(await person.lastActivity()).toMatchObject({ operation: "remove", user: { id: person.id } });
});

test("a folder that a tenant's member links does not become a consultant's", async () => {
  const person = await world.consultant();
  const user = await member(person.tenant);
  await world.connect(user);
  const folder = world.folder(user, ["Acme"]);
  world.share(folder, person);
  await user.link(ACME, `${world.simulator.origin}/drive.google.com/drive/folders/${folder.id}`);
  await person.add(ACME, "Confidential");
  expect(world.namesIn(folder)).toEqual([]);
});

test("an archived file is its tenant's alone, and a tenant admin can remove it", async () => {
  const [person, outsider] = [await world.consultant(), await world.consultant()];
  const file = await person.upload(ACME, "Terms.txt", "Thirty days");
  expect((await outsider.archived(ACME)).total).toBe(0);
  expect((await outsider.search(ACME, "thirty")).items).toEqual([]);
  expect((await outsider.download(file)).status).toBe(404);
  expect((await outsider.download({ url: file.url.replace(person.visitId, outsider.visitId) })).status).toBe(404);
  expect((await fetch(file.url)).status).toBe(401);
  const remove = (who) => who.documents.archive.remove.mutate(who.about(ACME, { id: file.id }));
  await expect(remove(outsider)).rejects.toMatchObject(refusedWith("not_found"));

  const plain = await member(person.tenant);
  expect((await plain.archived(ACME)).items).toMatchObject([{ id: file.id, canRemove: false }]);
  await expect(remove(plain)).rejects.toMatchObject(refusedWith("forbidden"));
  await remove(await member(person.tenant, "admin"));
  expect((await person.download(file)).status).toBe(404);
  expect(await world.lanyard.events({ action: "document.remove", target: file.id })).toMatchObject([
    { outcome: "refused", actorId: plain.id },
    { outcome: "success" },
  ]);
});

test("someone who stops being staff loses their connection, since an API key can then set their password", async () => {
  const { admin } = world.lanyard;
  const [consultant, both] = [await world.consultant(), await world.consultant()];
  const stateOf = async ({ email }) => {
    const { documents } = world.lanyard.api((await world.lanyard.login(email)).session);
    return (await documents.connections.list.query()).items[0].state;
  };
  await admin.users.setRole.mutate({ id: both.id, role: "admin" });
  for (const { id } of [consultant, both]) await admin.consultants.remove.mutate({ id });
  expect([await stateOf(consultant), await stateOf(both)]).toEqual(["not_registered", "active"]);
  await admin.users.setRole.mutate({ id: both.id, role: null });
  expect(await stateOf(both)).toBe("not_registered");
  expect(await world.lanyard.events({ action: "document-connection.update", userId: both.id })).toHaveLength(1);
});

test("any session reads the topic rules, and only an admin changes them", async () => {
  const person = await world.consultant({ connected: false });
  const { topicRules } = world.lanyard.admin.documents;
  const rule = { type: "account", urlPattern: "/accounts/:id", nameSelector: "h1" };
  const rules = [{ ...rule, type: "project", urlPattern: "/projects/:id", accountSelector: "nav a" }, rule];
  await topicRules.put.mutate({ rules });
  await expect(topicRules.put.mutate({ rules: [{ ...rule, urlPattern: "/accounts" }] })).rejects.toThrow(":id");
  await expect(topicRules.put.mutate({ rules: [{ ...rule, urlPattern: "/:accountId/:id" }] })).rejects.toThrow(
    "accountSelector",
  );
  await expect(person.documents.topicRules.put.mutate({ rules: [] })).rejects.toMatchObject(refusedWith("forbidden"));
  expect(await person.documents.topicRules.get.query()).toEqual({ rules });
});

test.each(PROVIDERS)("where simulators run and $name has none, it has no address at all", (provider) => {
  expect(() => addressesOf({ simulatedProviders: {} }, provider)).toThrow("reaches only simulators");
});
