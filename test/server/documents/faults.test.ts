import { describe, expect, onTestFinished, test } from "vitest";
import { archiveChunks } from "../../../server/documents/tables.ts";
import { refusedWith } from "../../support/lanyard.ts";
import { account, titles } from "./support/person.ts";
import { ALWAYS, answer, halfway, hang, loseAnswer } from "./support/wire.ts";
import { PROVIDER_IDS, useWorld } from "./support/world.ts";

const ACME = account("a1", "Acme");
const SERVICES = {
  "google-drive": {
    any: /googleapis/,
    list: /GET .*\/files\?/,
    create: /POST .*\/files\?/,
    download: /alt=media/,
    throttle: answer(403, { error: { errors: [{ reason: "userRateLimitExceeded" }] } }),
  },
  dropbox: {
    any: /dropboxapi/,
    list: /list_folder$/,
    create: /create_folder_v2|paper\/create|upload/,
    download: /download/,
    throttle: answer(429, { error: { reason: { ".tag": "too_many_requests" }, retry_after: 0 } }),
  },
};

describe.each(PROVIDER_IDS)("%s", (provider) => {
  const world = useWorld(provider);
  const { wire } = world;
  const service = SERVICES[provider];

  async function withOneFile() {
    const person = await world.consultant();
    world.put(
      world.folder(person, ["Lanyard", person.tenant.name, "Accounts", "Acme"]),
      "Terms.txt",
      "Thirty days. ".repeat(9000),
    );
    const { items } = await person.list(ACME);
    wire.take();
    return Object.assign(person, { fileId: items[0].id });
  }
  async function shortenDeadline(deadlineSeconds) {
    await world.setUp({ deadlineSeconds });
    onTestFinished(() => world.setUp({ deadlineSeconds: 30 }));
  }

  test("one that hangs fails at the deadline, alone, and is in the error log", async () => {
    const person = await withOneFile();
    const other = PROVIDER_IDS.find((id) => id !== provider);
    await world.connect(person, { id: other });
    await person.upload(ACME, "Terms, signed.txt", "Agreed.");
    await shortenDeadline(0.2);
    wire.inject(service.any, hang, ALWAYS);

    await expect(person.list(ACME)).rejects.toMatchObject(refusedWith("provider_timeout"));
    const errors = await world.lanyard.admin.documents.monitoring.errors.query({ userId: person.id });
    expect(errors.items).toMatchObject([{ provider, operation: "list", error: { detail: "No answer in 200 ms" } }]);
    expect((await person.documents.list.query({ ...person.about(ACME), provider: other })).items).toEqual([]);
    const found = await person.search(ACME, "terms");
    expect([titles(found), found.failures]).toMatchObject([
      ["Terms, signed.txt"],
      [{ source: provider, code: "provider_timeout" }],
    ]);

    wire.mend();
    await world.setUp({ deadlineSeconds: 30 });
    expect(titles(await person.list(ACME))).toEqual(["Terms.txt"]);
  });

  test("throttling, a 5xx and a garbled answer are retried", async () => {
    const person = await withOneFile();
    wire.inject(service.list, service.throttle);
    wire.inject(service.list, answer(503, "<html>Busy</html>"));
    wire.inject(service.list, answer(200, "<html>A proxy's page</html>"));
    expect(titles(await person.list(ACME))).toEqual(["Terms.txt"]);
    expect(await person.lastActivity()).toMatchObject({ requests: 4, error: null });
  });

  test("Retry-After is waited for, unless it ends after the deadline", async () => {
    const person = await withOneFile();
    wire.inject(service.list, answer(429, "Slow down", { "retry-after": "1" }));
    await person.list(ACME);
    expect((await person.lastActivity()).durationMs).toBeGreaterThanOrEqual(990);

    wire.inject(service.list, answer(429, "Slow down", { "retry-after": "300" }));
    const refusal = await world.lanyard.rest("POST", "/documents/list", {
      bearer: person.session,
      body: person.about(ACME),
    });
    expect([refusal.body.code, refusal.headers.get("retry-after")]).toEqual(["provider_throttled", "300"]);
    expect((await person.lastActivity()).requests).toBe(1);
  });

  test("a lasting 5xx ends after four attempts, and a plain refusal after one", async () => {
    const person = await withOneFile();
    wire.inject(service.list, answer(500), 4);
    await expect(person.list(ACME)).rejects.toMatchObject(refusedWith("provider_failed"));
    expect(wire.take()).toHaveLength(4);
    wire.inject(service.list, answer(403));
    await expect(person.list(ACME)).rejects.toMatchObject(refusedWith("provider_denied"));
    expect(wire.take()).toHaveLength(1);
    expect((await person.list(ACME)).folder).not.toBeNull();
  });

  test("when every creation's first answer is lost, nothing is made twice", async () => {
    const person = await world.consultant();
    const made = () => [...world.simulator.files.items.values()].filter(({ owner }) => owner === person.email).length;
    const before = made();
    let madeWhenLost = 0;
    const loseIfItMadeSomething = async (c, next) => {
      const lost = await loseAnswer(c, next);
      if (made() === madeWhenLost) return undefined;
      madeWhenLost = made();
      return lost;
    };
    wire.inject(service.create, loseIfItMadeSomething, ALWAYS);
    const { kinds } = await person.connection();
    for (const { id } of kinds) await person.add(ACME, `A ${id}`, { kind: id });
    expect([made() - before, madeWhenLost - before]).toEqual([3 + kinds.length, 3 + kinds.length]);
    expect((await person.list(ACME)).items).toHaveLength(kinds.length);
  });

  test("a consent's code is sent only once, and only a bearer token is taken for it", async () => {
    const person = await world.consultant({ connected: false });
    for (const fault of [
      loseAnswer,
      answer(200, { access_token: "a", refresh_token: "r", expires_in: 9, token_type: "mac" }),
    ]) {
      wire.inject(/\/token$/, fault);
      expect((await world.connect(person)).status).toBeGreaterThanOrEqual(400);
      expect(wire.take().filter((line) => !line.includes("code_challenge"))).toHaveLength(1);
    }
    await world.connect(person);
    expect((await person.connection()).state).toBe("active");
  });

  test("trying an add again makes no second document", async () => {
    const person = await world.consultant();
    const request = { requestId: crypto.randomUUID() };
    await person.createFolder(ACME);
    await Promise.allSettled([1, 2, 3].map(() => person.add(ACME, "Notes", request)));
    expect((await person.list(ACME)).items).toHaveLength(1);
  });

  test("a download that breaks halfway starts again, and one that keeps breaking or stalls keeps nothing", async () => {
    const person = await withOneFile();
    const chunks = () => world.lanyard.services.db.read.$count(archiveChunks);
    const before = await chunks();
    wire.inject(service.download, halfway("break"), 4);
    expect(await person.archive(ACME, person.fileId)).toMatchObject([
      { file: null, failure: { code: "provider_failed" } },
    ]);

    await shortenDeadline(0.5);
    wire.inject(service.download, halfway("stall"));
    expect(await person.archive(ACME, person.fileId)).toMatchObject([
      { file: null, failure: { code: "provider_timeout" } },
    ]);
    expect([await chunks(), (await person.archived(ACME)).total]).toEqual([before, 0]);

    await world.setUp({ deadlineSeconds: 30 });
    wire.mend();
    wire.inject(service.download, halfway("break"));
    const [{ file }] = await person.archive(ACME, person.fileId);
    expect(await (await person.download(file)).text()).toBe("Thirty days. ".repeat(9000));
  });

  test("a cursor that is rejected starts the list again", async () => {
    const person = await withOneFile();
    const folder = world.folder(person, ["Lanyard", person.tenant.name, "Accounts", "Acme"]);
    for (const name of ["A", "B", "C", "D"]) world.put(folder, name);
    world.simulator.quirks.shortPages = true;
    wire.inject(/pageToken/, answer(400, { error: { errors: [{ reason: "invalid" }] } }));
    wire.inject(/list_folder\/continue/, answer(409, { error: { ".tag": "reset" } }));
    expect(titles(await person.list(ACME)).sort()).toEqual(["A", "B", "C", "D", "Terms.txt"]);
  });
});
