import { describe, expect, test } from "vitest";
import { FOLDER } from "../../../server/demo/simulators/files.ts";
import { documentLeases } from "../../../server/documents/tables.ts";
import { refusedWith } from "../../support/lanyard.ts";
import { account, titles } from "./support/person.ts";
import { ALWAYS, answer, loseAnswer } from "./support/wire.ts";
import { useWorld } from "./support/world.ts";

const ACME = account("a1", "Acme");
const NATIVE = "application/vnd.google-apps.";
const world = useWorld("google-drive");
const accounts = (person) => world.folder(person, ["Lanyard", person.tenant.name, "Accounts"]);
const acme = (person) => world.folder(person, ["Lanyard", person.tenant.name, "Accounts", "Acme"]);
const shortcut = (folder, name, target) =>
  world.put(folder, name, "", { mimeType: `${NATIVE}shortcut`, shortcutTo: target });
const stranger = { email: "someone@elsewhere.example" };

test("a folder that a stranger shares is never taken by its name, and can be linked on purpose", async () => {
  const person = await world.consultant({ connected: false });
  const folders = ["Lanyard", "Acme"].map((name) => world.folder(stranger, [name]));
  for (const folder of folders) world.share(folder, person);
  await world.connect(person);
  await person.add(ACME, "Confidential");
  expect(folders.map(world.namesIn)).toEqual([[], []]);

  Object.assign(folders[1], { resourceKey: "0-key" });
  world.put(folders[1], "Theirs.txt", "text", { resourceKey: "0-other" });
  const url = `${world.simulator.origin}/drive.google.com/open?id=${folders[1].id}`;
  await expect(person.link(ACME, url)).rejects.toMatchObject(refusedWith("not_found"));
  await person.link(ACME, `${url}&resourcekey=0-key`);
  const { items } = await person.list(ACME);
  expect(await person.archive(ACME, items[0].id)).toMatchObject([{ file: { title: "Theirs.txt" } }]);
});

test("shortcuts are followed, to a folder in the right place and to a document", async () => {
  const person = await world.consultant();
  const elsewhere = world.folder(person, ["Elsewhere"]);
  const target = world.put(world.folder(person, ["Other"]), "Offer", "Ten licences", {
    mimeType: `${NATIVE}spreadsheet`,
  });
  shortcut(accounts(person), "Acme", elsewhere);
  shortcut(elsewhere, "Offer", target);
  shortcut(elsewhere, "A folder", world.folder(person, ["Other"]));
  const { items } = await person.list(ACME);
  expect(items).toMatchObject([{ title: "Offer", type: "spreadsheet" }]);
  expect(await person.archive(ACME, items[0].id)).toMatchObject([{ file: { title: "Offer.xlsx" } }]);
  target.trashed = true;
  expect(await person.archive(ACME, items[0].id)).toMatchObject([{ failure: { code: "not_found" } }]);
});

test("exports are searchable, a large one takes the export link, and some have none", async () => {
  const person = await world.consultant();
  const put = (name, kind, fields) =>
    world.put(acme(person), name, `About ${name} & zeppelins`, { mimeType: NATIVE + kind, ...fields }).id;
  world.simulator.quirks.exportLimitBytes = 30;
  const ids = [put("D", "document"), put("S", "spreadsheet"), put("Far too long", "presentation")];
  const refused = [put("Form", "form"), put("Locked", "document", { forbidsDownload: true })];
  const results = await person.archive(ACME, ...ids, ...refused);
  expect(results.map(({ file, failure }) => file?.title ?? failure.code)).toEqual([
    "D.docx",
    "S.xlsx",
    "Far too long.pptx",
    "file_refused",
    "file_refused",
  ]);
  const found = await person.documents.search.query(person.about(ACME, { query: "& zeppelin", sources: ["archive"] }));
  expect(found.items).toHaveLength(3);
});

test("an export link to another address is not followed", async () => {
  const person = await world.consultant();
  const { id, mimeType } = world.put(acme(person), "Long", "Too long", { mimeType: `${NATIVE}document` });
  const type = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
  const exportLinks = { [type]: `${world.simulator.origin}/elsewhere.example/export` };
  world.simulator.quirks.exportLimitBytes = 1;
  world.wire.inject(
    /exportLinks/,
    answer(200, { id, mimeType, name: "Long", parents: [acme(person).id], exportLinks }),
  );
  expect(await person.archive(ACME, id)).toMatchObject([{ failure: { code: "provider_failed" } }]);
  expect(world.wire.take().join()).not.toContain("elsewhere.example");
});

test("contents are found even where Drive misses them in a folder", async () => {
  const person = await world.consultant();
  world.put(acme(person), "Notes", "the zeppelin");
  world.put(accounts(person), "Not the topic's", "the zeppelin");
  world.simulator.quirks.missesContentInParents = true;
  expect(titles(await person.search(ACME, "zeppelin"))).toEqual(["Notes"]);
});

test("an incomplete search is narrowed to the folder's own drive", async () => {
  const person = await world.consultant();
  const { files, quirks } = world.simulator;
  const sharedWith = new Map([[person.email, "writer"]]);
  const shared = files.add("it@vendor.example", undefined, "Sales", { isSharedDrive: true, sharedWith });
  const other = account("a2", "Other");
  world.put(acme(person), "Own.txt");
  world.put(shared, "Shared.txt");
  await person.link(other, `${world.simulator.origin}/drive.google.com/drive/folders/${shared.id}`);
  quirks.incompleteSearch = true;
  expect([titles(await person.list(ACME)), titles(await person.list(other))]).toEqual([["Own.txt"], ["Shared.txt"]]);
});

test("a search that stays incomplete is not taken for an absent folder", async () => {
  const person = await world.consultant();
  acme(person);
  world.wire.inject(/GET .*\/files\?/, answer(200, { files: [], incompleteSearch: true }), ALWAYS);
  await expect(person.createFolder(ACME)).rejects.toMatchObject(refusedWith("provider_failed"));
  expect(world.namesIn(world.folder(person, ["Lanyard"]))).toEqual([person.tenant.name]);
});

test("folders that are not listed yet are not made again", async () => {
  const person = await world.consultant();
  world.simulator.quirks.listingLagMs = 600_000;
  world.wire.inject(/POST .*\/files\?/, loseAnswer);
  await Promise.all([ACME, ACME, account("a2", "Other")].map(person.createFolder));
  const own = [...world.simulator.files.items.values()].filter(
    (item) => item.owner === person.email && item.mimeType === FOLDER,
  );
  expect(own.map(({ name }) => name).sort()).toEqual([
    "Accounts",
    "Acme",
    "Lanyard",
    "My Drive",
    "Other",
    person.tenant.name,
  ]);
});

describe("a new document whose answer is lost", () => {
  const CREATE = /POST .*\/files\?/;
  async function withFolder() {
    const [person, requestId] = [await world.consultant(), crypto.randomUUID()];
    await person.createFolder(ACME);
    world.wire.take();
    return { add: () => person.add(ACME, "Notes", { requestId }), names: () => world.namesIn(acme(person)) };
  }

  test("is found behind an empty page", async () => {
    const { add, names } = await withFolder();
    world.wire.inject(CREATE, loseAnswer);
    world.wire.inject(/^(?!.*pageToken).*appProperties/, answer(200, { files: [], nextPageToken: "0.0" }), ALWAYS);
    await add();
    expect(names()).toEqual(["Notes"]);
  });

  test("is not made again while the list lags, and a person's next try waits and finds it", async () => {
    const { add, names } = await withFolder();
    const { clock, services } = world.lanyard;
    world.simulator.quirks.listingLagMs = 600_000;
    world.wire.inject(CREATE, loseAnswer);
    await expect(add()).rejects.toThrow("did not say whether that worked");
    expect(await services.db.read.$count(documentLeases)).toBe(1);

    const again = add();
    world.simulator.quirks.listingLagMs = 0;
    clock.advance(10_000);
    expect((await again).title).toBe("Notes");
    expect([names(), world.wire.take().filter((line) => CREATE.test(line)).length]).toEqual([["Notes"], 1]);
  });

  test("is made by the next try if it was not made", async () => {
    const { add, names } = await withFolder();
    world.wire.inject(CREATE, answer(503));
    await expect(add()).rejects.toMatchObject(refusedWith("provider_failed"));
    world.lanyard.clock.advance(10_000);
    await add();
    expect(names()).toEqual(["Notes"]);
  });
});

test("a limit of Drive's is not told as a lack of rights", async () => {
  const person = await world.consultant();
  world.wire.inject(/POST .*\/files\?/, answer(403, { error: { errors: [{ reason: "teamDriveFileLimitExceeded" }] } }));
  await expect(person.createFolder(ACME)).rejects.toThrow("one of Google Drive's limits");
});

test("of two folders with one name, the older is taken", async () => {
  const person = await world.consultant();
  for (const id of ["z-older", "a-newer"]) world.simulator.files.add(person.email, accounts(person), "Acme", { id });
  expect((await person.showAll(ACME)).url).toMatch(/z-older$/);
});

test.each([
  ["q=name = 'O'Brien'", 400],
  ["q=title = 'a'", 400],
  ["q=trashed = false and", 400],
  ["q=fullText contains 'a'&orderBy=modifiedTime desc", 403],
  ["q='unknown' in parents", 404],
  ["fields=files(title)", 400],
  ["pageSize=0", 400],
])("the simulator refuses %s", async (query, status) => {
  const { oauth, origin } = world.simulator;
  const { access_token: token } = oauth.issue({
    user: "strict@vendor.example",
    scopes: oauth.options.scopes,
    isRevoked: false,
  });
  world.folder({ email: "strict@vendor.example" }, ["Any"]);
  const response = await fetch(`${origin}/www.googleapis.com/drive/v3/files?${query}`, {
    headers: { authorization: `Bearer ${token}` },
  });
  expect(response.status).toBe(status);
});
