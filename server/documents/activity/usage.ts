import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { ARCHIVE, DOCUMENT_OPERATIONS } from "../../../shared/document-labels.ts";
import { type Db, isOneOf } from "../../db/orm.ts";
import { users } from "../../directory/tables.ts";
import { resolveRange } from "../../reporting/range.ts";
import { offsetFinder } from "../../reporting/zone.ts";
import type { Services } from "../../services.ts";
import { DAY, isoTime, MINUTE } from "../../time.ts";
import { PROVIDERS } from "../providers/registry.ts";
import { documentActivity as activity } from "../tables.ts";
import { matching } from "./queries.ts";
import { ACTIVITY_KEPT_MS } from "./record.ts";
import type { ActivityFilter, Figures, Grouping, Usage } from "./schemas.ts";

// Every time zone's day starts on one of these.
const BUCKET_MS = 15 * MINUTE;
const DEFAULT_DAYS = 30;
const MOST_GROUPS = 50;

const COLUMNS = {
  provider: activity.provider,
  operation: activity.operation,
  user: activity.userId,
  error: activity.errorCode,
};

/** Use, errors and latency for each day, in all and for each provider, operation, user or error. */
export async function readUsage({ db, now }: Services, request: ActivityFilter & { by: Grouping }): Promise<Usage> {
  const offsetAt = offsetFinder(request.timeZone);
  const dayOf = (time: number): number => Math.floor((time + offsetAt(time)) / DAY);
  const dateOf = (day: number): string => isoTime(day * DAY).slice(0, 10);

  const asked = resolveRange(request);
  const lastDay = dayOf(Math.min(now(), (asked.end ?? Number.POSITIVE_INFINITY) - 1));
  const firstAsked = asked.start === undefined ? lastDay - DEFAULT_DAYS + 1 : dayOf(asked.start);
  const firstDay = Math.max(firstAsked, dayOf(now() - ACTIVITY_KEPT_MS));
  const days = Array.from({ length: Math.max(0, lastDay - firstDay + 1) }, (_, index) => dateOf(firstDay + index));
  const { start = 0 } = resolveRange({ from: dateOf(firstDay), timeZone: request.timeZone });
  const range = { start: Math.max(start, asked.start ?? 0), end: asked.end };

  const noFigures = (): Figures => {
    const zeros = days.map(() => 0);
    return { count: 0, errors: 0, medianMs: 0, p95Ms: 0, countPerDay: zeros, errorsPerDay: [...zeros] };
  };
  const dayIndexes = new Map<number, number>();

  async function figuresBy(column: SQLWrapper, where: SQL | undefined): Promise<Map<string, Figures>> {
    const groups = new Map<string, Figures>();
    for (const [key, count, errors, medianMs, p95Ms] of await readTotals(db.heavy, column, where)) {
      groups.set(key, { ...noFigures(), count, errors, medianMs, p95Ms });
    }
    for (const [key, bucket, count, errors] of await readBuckets(db.heavy, column, where)) {
      const index = dayIndexes.get(bucket) ?? dayOf(bucket * BUCKET_MS) - firstDay;
      dayIndexes.set(bucket, index);
      const figures = groups.get(key);
      if (!figures || index >= days.length) continue;
      figures.countPerDay[index] = (figures.countPerDay[index] ?? 0) + count;
      figures.errorsPerDay[index] = (figures.errorsPerDay[index] ?? 0) + errors;
    }
    return groups;
  }

  const total = (await figuresBy(sql`'all'`, matching(request, range, false))).get("all") ?? noFigures();
  const groups = await figuresBy(COLUMNS[request.by], matching(request, range, request.by === "error"));
  const labels = await labelsOf(db.read, request.by, [...groups.keys()]);
  return { days, total, groups: [...groups].map(([key, own]) => ({ key, label: labels.get(key) ?? key, ...own })) };
}

/** Percentiles by nearest rank. */
function readTotals(db: Db, column: SQLWrapper, where?: SQL): Promise<[string, number, number, number, number][]> {
  return db.all(sql`
    select name, count(*), sum(failed),
      min(iif(place * 2 >= size, duration, null)), min(iif(place * 100 >= size * 95, duration, null))
    from (
      select ${column} as name, ${activity.errorCode} is not null as failed, ${activity.durationMs} as duration,
        row_number() over (partition by ${column} order by ${activity.durationMs}) as place,
        count(*) over (partition by ${column}) as size
      from ${activity} where ${where}
    )
    group by name order by 2 desc, name limit ${MOST_GROUPS}`);
}

function readBuckets(db: Db, column: SQLWrapper, where?: SQL): Promise<[string, number, number, number][]> {
  return db.all(sql`
    select ${column}, ${activity.at} / ${BUCKET_MS}, count(*), count(${activity.errorCode})
    from ${activity} where ${where} group by 1, 2`);
}

async function labelsOf(db: Db, by: Grouping, keys: string[]): Promise<Map<string, string>> {
  if (by === "operation") return new Map(Object.entries(DOCUMENT_OPERATIONS));
  if (by === "error") return new Map();
  const named =
    by === "user"
      ? await db.select({ id: users.id, name: users.name }).from(users).where(isOneOf(users.id, keys))
      : [...PROVIDERS, { id: ARCHIVE, name: "Archive" }];
  return new Map(named.map(({ id, name }) => [id, name]));
}
