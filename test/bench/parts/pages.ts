import assert from "node:assert/strict";
import Sqlite from "libsql";
import { DAY, isoTime } from "../../../server/time.ts";
import { openConnection } from "../connection.ts";
import { startLanyard } from "../lanyard.ts";
import { alternate, median, timed } from "../measure.ts";
import { result } from "../results.ts";
import { databaseIn } from "../seed/database.ts";
import { CONSULTANT_COUNT, HISTORY_DAYS, TENANT_COUNT } from "../seed/sample.ts";

const PAGE_SIZE = 50;
const CALLS_PER_ROUND = 20;
const daysAgo = (days: number) => isoTime(Date.now() - days * DAY).slice(0, 10);
const [busyTenant, quietTenant] = ["tenant-0", `tenant-${TENANT_COUNT - 1}`];
const [busyConsultant, quietConsultant] = ["consultant-0", `consultant-${CONSULTANT_COUNT - 1}`];
const lastYear = { from: daysAgo(400), until: daysAgo(35) };

const IN_RANGE = {
  from: "at >= unixepoch(?) * 1000",
  until: "at < unixepoch(?, '+1 day') * 1000",
  outcome: "outcome = ?",
};

const AUDIT_LOG = {
  path: "/api/audit/events",
  select: "select chain || ':' || seq as key from events",
  order: "id desc",
  conditions: { ...IN_RANGE, tenantId: "chain = ?", userId: "? in (actor_id, user_id)", action: "action = ?" },
};

/** Each log's filters, and each filter in plain SQL, by which the answers are checked. */
const LOGS = {
  "login log": {
    path: "/api/logins",
    select: "select tenant_id || ':' || seq as key from logins",
    order: "at desc, id desc",
    conditions: {
      ...IN_RANGE,
      tenantId: "tenant_id = ?",
      consultantId: "consultant_id = ?",
      tenantName: "tenant_id in (select id from tenants where instr(search_name, ?))",
      consultantName: "consultant_id in (select id from users where instr(search_name, ?))",
    },
    filters: [
      {},
      { tenantId: busyTenant },
      { tenantId: quietTenant },
      { consultantId: busyConsultant },
      { tenantName: "bakery" },
      { tenantName: "nowhere" },
      { consultantName: "robin" },
      { outcome: "refused" },
      lastYear,
      { tenantId: quietTenant, consultantId: quietConsultant },
      { tenantId: busyTenant, outcome: "success", ...lastYear },
      { tenantName: "a", consultantName: "i", outcome: "success", ...lastYear },
    ],
  },
  "audit log": {
    ...AUDIT_LOG,
    filters: [
      {},
      { tenantId: busyTenant },
      { userId: quietConsultant },
      { action: "visit.start" },
      { action: "grant.create" },
      { outcome: "refused" },
      lastYear,
      { userId: busyConsultant, action: "visit.end", outcome: "success", ...lastYear },
    ],
  },
  "audit log by tenant and more": {
    ...AUDIT_LOG,
    filters: [
      { tenantId: quietTenant, action: "visit.start" },
      { tenantId: busyTenant, userId: busyConsultant, action: "visit.end", outcome: "success", ...lastYear },
    ],
  },
};

/** The first page of a filter, and one from its last days, which is as far in as a cursor can lead. */
async function pagesOf({ server, connection, database }, log, filter) {
  const route = (query) => `GET ${log.path}?${new URLSearchParams({ limit: PAGE_SIZE, ...filter, ...query })}`;
  const where = ["true", ...Object.keys(filter).map((name) => log.conditions[name])].join(" and ");
  const ask = (sql: string) => database.prepare(sql).pluck().all(Object.values(filter));
  // Either call may be the one for which the server first has to read the log.
  const askedAt = performance.now();
  const first = await connection.json(route({}), server.admin);
  const until = filter.from ? daysAgo(380) : daysAgo(HISTORY_DAYS - 20);
  const { nextCursor } = await connection.json(route({ until, limit: 1 }), server.admin);
  const coldMs = performance.now() - askedAt;

  assert.equal(first.total, ask(`select count(*) from (${log.select} where ${where})`)[0], route({}));
  const keys = ask(`${log.select} where ${where} order by ${log.order} limit ${PAGE_SIZE}`);
  assert.deepEqual(
    first.items.map(({ id }) => id),
    keys,
    route({}),
  );
  return { coldMs, first: route({}), deep: nextCursor && route({ cursor: nextCursor }) };
}

async function open(name: string, dataDir: string, options) {
  const server = await startLanyard(name, dataDir, options);
  return { server, connection: await openConnection(server.url), database: new Sqlite(databaseIn(dataDir)) };
}

/** Each page at two sizes of the log. The verdict is on the page that slows most. */
export async function* pages(options) {
  const [smallData, largeData] = [await options.smallData(), await options.largeData()];
  const sides = [await open("pages-small", smallData, options), await open("pages-large", largeData, options)];
  for (const [name, log] of Object.entries(LOGS)) {
    const figures = {};
    let coldMs = 0;
    for (const filter of log.filters) {
      const routes = [await pagesOf(sides[0], log, filter), await pagesOf(sides[1], log, filter)];
      coldMs = Math.max(coldMs, routes[1].coldMs);
      for (const page of ["first", "deep"].filter((page) => routes[0][page] && routes[1][page])) {
        const [small, large] = sides.map(
          ({ server, connection }, side) =>
            () =>
              timed(() => connection.send(routes[side][page], server.admin)),
        );
        const rounds = await alternate(options.rounds * CALLS_PER_ROUND, { small, large });
        const [smallMs, largeMs] = [median(rounds.small), median(rounds.large)];
        const label = `${page} page${Object.entries(filter)
          .map(([name, value]) => ` ${name}=${value}`)
          .join("")}`;
        // A rare filter does not fill its page in the small log, which makes that page quicker.
        const [smallRows, largeRows] = await Promise.all(
          sides.map(
            async ({ server, connection }, side) =>
              (await connection.json(routes[side][page], server.admin)).items.length,
          ),
        );
        figures[label] = { smallMs, largeMs, ratio: largeMs / smallMs, smallRows, largeRows };
      }
    }
    yield result(`A page of the ${name}, slowest first call after a start`, coldMs, "ms");
    const worst = Math.max(...Object.values(figures).map(({ ratio }) => ratio));
    yield result(`A page of the ${name}, ten times the rows`, worst, "×", { atMost: 2 }, figures);
  }
  for (const { server, connection, database } of sides) {
    connection.close();
    database.close();
    await server.stop();
  }
}
