import { afterAll, beforeAll, expect, test } from "vitest";
import { BLOCK_SIZE } from "../../../server/audit/block.ts";
import { DAY, HOUR, isoTime } from "../../../server/time.ts";
import { startLanyard } from "../../support/lanyard.ts";

let lanyard, all;
const person = (id) => ({ id, email: `${id}@vendor.example`, name: id });

/** Some in each block are rare, and some stand at a block's very ends. */
function draftOf(id: number) {
  const isAtAnEnd = id % BLOCK_SIZE <= 1;
  return {
    action: id % 211 === 0 ? "user.update" : "settings.update",
    outcome: id % 301 === 0 ? "refused" : "success",
    tenantId: id % 3 ? "long" : `tenant-${id % 97}`,
    actor: { type: "user", ...person(isAtAnEnd ? "edge" : `person-${id % 101}`) },
    user: id % 505 === 0 ? person(id % 2 ? "person-0" : "person-1") : undefined,
  };
}

async function growTo(lastId: number, hoursLater: number) {
  lanyard.clock.advance(hoursLater * HOUR);
  await lanyard.logInAdmin();
  const { total } = await lanyard.admin.audit.events.query({});
  await lanyard.services.db.write(async (tx) => {
    for (let id = total + 1; id <= lastId; id++) tx.record(draftOf(id));
  });
}

beforeAll(async () => {
  lanyard = await startLanyard();
  await growTo(BLOCK_SIZE, 0);
  expect((await lanyard.admin.audit.events.query({ userId: "edge" })).total).toBe(1);
  await growTo(1.5 * BLOCK_SIZE, 4);
  // Each has then read a block that is not yet full.
  for (const tenantId of [undefined, "long", "tenant-5"]) {
    await lanyard.admin.audit.events.query({ tenantId, outcome: "refused" });
  }
  // A node whose clock is behind.
  await growTo(2 * BLOCK_SIZE + 700, -2);
  // More milliseconds than 32 bits can count.
  await growTo(2 * BLOCK_SIZE + 1400, (60 * DAY) / HOUR);
  all = (await lanyard.events()).reverse();
});
afterAll(() => lanyard.close());

const inHours = (hours: number) => isoTime(Date.now() + hours * HOUR);

test.each([
  { userId: "edge" },
  { userId: "person-0" },
  { userId: "nobody" },
  { action: "user.update" },
  { outcome: "refused" },
  { userId: "person-1", action: "settings.update", outcome: "success" },
  { action: "user.update", from: inHours(1) },
  { action: "user.update", from: inHours(3) },
  { outcome: "refused", until: inHours(3) },
  { tenantId: "tenant-5" },
  { tenantId: "tenant-5", from: inHours(1) },
  { tenantId: "long", userId: "person-0" },
  { tenantId: "long", outcome: "refused", from: inHours(1), until: inHours(3) },
  { tenantId: "long", action: "user.update", from: inHours(59 * 24) },
  { tenantId: "no-such-tenant", outcome: "refused" },
  { outcome: "refused", from: inHours(59 * 24) },
])("a log of several blocks gives each match once, in order, with the total: %j", async (filter) => {
  const expected = all.filter(
    (event) =>
      (!filter.userId || [event.actorId, event.userId].includes(filter.userId)) &&
      (!filter.tenantId || event.chain === filter.tenantId) &&
      (!filter.action || event.action === filter.action) &&
      (!filter.outcome || event.outcome === filter.outcome) &&
      (!filter.from || isoTime(event.at) >= filter.from) &&
      (!filter.until || isoTime(event.at) <= filter.until),
  );
  const hashes = [];
  let cursor;
  do {
    const page = await lanyard.admin.audit.events.query({ ...filter, limit: expected.length > 10 ? 25 : 1, cursor });
    expect(page.total).toBe(expected.length);
    hashes.push(...page.items.map(({ hash }) => hash));
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  expect(hashes).toEqual(expected.map(({ hash }) => hash));
});

test("a range is exact to the millisecond", async () => {
  const { at } = all.find((event) => event.chain === "long");
  const totalOf = async (from: number, until: number) =>
    (await lanyard.admin.audit.events.query({ tenantId: "long", from: isoTime(from), until: isoTime(until) })).total;
  expect(await totalOf(at, at)).toBe(all.filter((event) => event.chain === "long" && event.at === at).length);
  expect(await totalOf(at + 1, at + 2)).toBe(0);
  expect(await totalOf(at - 2, at - 1)).toBe(0);
});

test("more tenants than a node keeps an index for are each counted right, twice", async () => {
  for (let round = 0; round < 80; round++) {
    const tenantId = `tenant-${round % 40}`;
    const { total } = await lanyard.admin.audit.events.query({ tenantId, action: "settings.update", limit: 1 });
    expect(total).toBe(all.filter((event) => event.chain === tenantId && event.action === "settings.update").length);
  }
});
