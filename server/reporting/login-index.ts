import { sql } from "drizzle-orm";
import type { Database } from "../db/database.ts";
import { prepared } from "../db/orm.ts";
import { erasures } from "../erasure/tables.ts";
import type { Services } from "../services.ts";
import { Dictionary } from "./dictionary.ts";
import { makeSegment, SEGMENT_SIZE, type Segment } from "./segment.ts";
import { logins } from "./tables.ts";

/**
 * The columns of `logins` that reports filter and count by, in this node's memory, at 29 bytes a login.
 *
 * No SQL index or rollup can count "tenants named so, by consultants named so, in these days" without reading each
 * row, and each one would cost every sign-in a write. The table only grows, so the copy catches up by id before each
 * use and is never stale. Only an erasure changes old rows, and then the copy is read anew.
 */
export interface LoginIndex extends Position {
  segments: readonly Segment[];
  tenants: Dictionary<string>;
  consultants: Dictionary<string>;
  subjects: Dictionary<string | null>;
}

interface Position {
  lastId: number;
  erasureCount: number;
}

interface Holder {
  index: LoginIndex;
  loading?: Promise<void> | undefined;
}

const holders = new WeakMap<Database, Holder>();

const tablePosition = prepared((db) =>
  db
    .select({
      lastId: sql<number>`coalesce(max(${logins.id}), 0)`,
      erasureCount: sql<number>`(select count(finished_at) from ${erasures})`,
    })
    .from(logins)
    .prepare(),
);

/** Has every login that was committed before the call, by any node. Later ones do not change it. */
export async function loginIndex(db: Database, stopping?: AbortSignal): Promise<LoginIndex> {
  const holder = holderOf(db);
  const { lastId, erasureCount } = await positionOfTable(db);
  while ((holder.index.lastId < lastId || holder.index.erasureCount < erasureCount) && !stopping?.aborted) {
    const index = holder.index.erasureCount < erasureCount ? emptyIndex(erasureCount) : holder.index;
    holder.loading ??= readMore(db, index, lastId)
      .then((longer) => {
        holder.index = longer;
      })
      .finally(() => {
        holder.loading = undefined;
      });
    await holder.loading;
  }
  return holder.index;
}

/** Reads ahead after a start, an import or an erasure, so that the next report does not wait for it. */
export async function readLoginsAhead({ db }: Services, stopping: AbortSignal): Promise<void> {
  const { index } = holderOf(db);
  const { lastId, erasureCount } = await positionOfTable(db);
  const known = index.erasureCount < erasureCount ? 0 : index.lastId;
  if (lastId - known > SEGMENT_SIZE) await loginIndex(db, stopping);
}

async function positionOfTable(db: Database): Promise<Position> {
  return (await tablePosition(db.read).get()) ?? { lastId: 0, erasureCount: 0 };
}

function holderOf(db: Database): Holder {
  const holder = holders.get(db) ?? { index: emptyIndex(0) };
  holders.set(db, holder);
  return holder;
}

function emptyIndex(erasureCount: number): LoginIndex {
  const dictionaries = { tenants: new Dictionary<string>(), consultants: new Dictionary<string>() };
  return { lastId: 0, erasureCount, segments: [], subjects: new Dictionary(), ...dictionaries };
}

/** Fills the last segment, or starts another. One JSON array a column is many times quicker to fetch than rows. */
async function readMore(db: Database, index: LoginIndex, lastId: number): Promise<LoginIndex> {
  const last = index.segments.at(-1);
  const open = last && last.id.length < SEGMENT_SIZE ? last : undefined;
  const [columns = []] = await db.heavy.values<string[]>(sql`
    select json_group_array(id), json_group_array(at), json_group_array(tenant_id), json_group_array(consultant_id),
      json_group_array(subject), json_group_array(coalesce(reason_length, -1)), json_group_array(outcome <> 'success')
    from (select * from ${logins} where id > ${index.lastId} order by id limit ${SEGMENT_SIZE - (open?.id.length ?? 0)})`);
  const [id, at, tenants, consultants, subjects, reasonLength, refused] = columns.map((json) => JSON.parse(json));
  if (id.length === 0) return { ...index, lastId };
  const added = {
    id,
    at,
    tenant: tenants.map((value: string) => index.tenants.codeOf(value)),
    consultant: consultants.map((value: string) => index.consultants.codeOf(value)),
    subject: subjects.map((value: string | null) => index.subjects.codeOf(value)),
    reasonLength,
    refused,
  };
  const full = open ? index.segments.slice(0, -1) : index.segments;
  return { ...index, lastId: Math.max(...id), segments: [...full, makeSegment(added, open)] };
}
