import { expect, test } from "vitest";
import { refusedWith } from "../../support/lanyard.ts";
import { account, titles } from "./support/person.ts";
import { answer } from "./support/wire.ts";
import { useWorld } from "./support/world.ts";

const ACME = account("a1", "Acme");
const world = useWorld("dropbox");
const web = () => `${world.simulator.origin}/www.dropbox.com`;

test("documents open on Dropbox's own page, and no link is ever made", async () => {
  const person = await world.consultant({ tenant: await world.lanyard.addTenant({ name: "Müller & Söhne" }) });
  const { id, url } = await person.add(ACME, "Q1/Q2 #1");
  expect(url).toBe(`${web()}/preview/Lanyard/M%C3%BCller%20%26%20S%C3%B6hne/Accounts/Acme/Q1_Q2%20%231.paper`);
  await person.documents.open.mutate(person.about(ACME, { id }));
  await person.showAll(ACME);
  expect(world.wire.take().filter((line) => /sharing|link/.test(line))).toEqual([]);
  await expect(person.add(ACME, "q1/q2 #1")).rejects.toMatchObject(refusedWith("conflict"));
});

test("a folder can be linked by a shared link that exists", async () => {
  const person = await world.consultant();
  const folder = world.folder(person, ["Old"]);
  world.put(folder, "Contract.pdf");
  world.simulator.sharedLinks.set(`${web()}/scl/fo/abc/def?rlkey=ghi`, folder.id);
  await expect(person.link(ACME, `${web()}/scl/fo/unknown/x`)).rejects.toMatchObject(refusedWith("not_found"));
  await person.link(ACME, `${web()}/scl/fo/abc/def?rlkey=ghi`);
  expect(titles(await person.list(ACME))).toEqual(["Contract.pdf"]);
});

test("in a team, the base folder is in the member's own, and the team's space can be linked", async () => {
  const person = await world.consultant({ connected: false });
  const { files, teamSpaces } = world.simulator;
  const space = files.add("it@vendor.example", undefined, "", { sharedWith: new Map([[person.email, "writer"]]) });
  teamSpaces.set(person.email, space);
  world.put(files.folderAt(space.owner, ["Sales", "Acme"], space), "Offer.docx");
  await world.connect(person);
  expect((await person.showAll(ACME)).url).toBe(`${web()}/home/Member%20folder/Lanyard`);
  await person.link(ACME, `${web()}/work/Sales/Acme`);
  expect(titles(await person.list(ACME))).toEqual(["Offer.docx"]);

  teamSpaces.delete(person.email);
  await expect(person.list(ACME)).rejects.toThrow("Connect again");
});

test("a file in a folder's place is an obstacle that is named", async () => {
  const person = await world.consultant();
  world.put(world.folder(person, ["Lanyard", person.tenant.name]), "Accounts");
  await expect(person.createFolder(ACME)).rejects.toThrow("Something with that name is already in this folder");
});

test("a file that is deleted while its folder is being read is not listed", async () => {
  const person = await world.consultant();
  const folder = world.folder(person, ["Lanyard", person.tenant.name, "Accounts", "Acme"]);
  for (const name of ["A", "B", "C", "D"]) world.put(folder, name, "", { id: `${person.id}-${name}` });
  world.simulator.quirks.shortPages = true;
  const path = `/Lanyard/${person.tenant.name}/Accounts/Acme/B`;
  const deleted = { ".tag": "deleted", name: "B", path_display: path, path_lower: path.toLowerCase() };
  world.wire.inject(/list_folder\/continue/, answer(200, { entries: [deleted], has_more: false, cursor: "last" }));
  expect(titles(await person.list(ACME)).sort()).toEqual(["A", "C"]);
});

test("a Paper doc that Dropbox puts at another path is the one that opens", async () => {
  const person = await world.consultant();
  const folder = world.folder(person, ["Lanyard", person.tenant.name, "Accounts", "Acme"]);
  world.wire.inject(/paper\/create/, (_, next) => {
    world.put(folder, "Notes.paper", "A colleague was quicker.");
    return next().then(() => undefined);
  });
  expect((await person.add(ACME, "Notes")).title).toBe("Notes (1).paper");
});

test.each([
  [409, uploadFailure("team_folder_insufficient_space"), "no space left"],
  [409, uploadFailure("upload_traffic_limit_reached"), "one of Dropbox's limits"],
  [409, uploadFailure("access_restricted"), "not allowed"],
  [401, { ".tag": "user_suspended" }, "not allowed"],
])("%i %j is told as: %s", async (status, error, words) => {
  const person = await world.consultant();
  world.wire.inject(/files\/upload/, answer(status, { error }));
  await expect(person.add(ACME, "Notes", { kind: "text" })).rejects.toThrow(words);
});

function uploadFailure(tag) {
  return { ".tag": "path", reason: { ".tag": tag }, upload_session_id: "session" };
}
