import { and, eq, type SQL } from "drizzle-orm";
import type { Database } from "../db/database.ts";
import { type Db, isOneOf } from "../db/orm.ts";
import type { Keyset } from "../db/paging.ts";
import { tenants } from "../directory/tables.ts";
import { resolveRange } from "../reporting/range.ts";
import { chainHeads } from "./append.ts";
import { countIn, newestIn } from "./block.ts";
import { eventIndex, type Sequence } from "./event-index.ts";
import type { EventQuery } from "./schemas.ts";
import { type EventRow, eventCounter, events } from "./tables.ts";

export interface FoundEvent {
  event: EventRow;
  tenantName: string | null;
}

async function lengthOf(db: Db, { chain }: Sequence): Promise<number> {
  if (chain === undefined) return (await db.select().from(eventCounter).get())?.lastEventId ?? 0;
  return (await chainHeads(db, [chain])).get(chain)?.seq ?? 0;
}

/** One page of a sequence's matching events, and the number of all that match. */
export async function findEvents(
  db: Database,
  sequence: Sequence,
  query: EventQuery,
  keys: Keyset,
): Promise<{ rows: FoundEvent[]; total: number }> {
  const read = (condition: SQL | undefined): Promise<FoundEvent[]> =>
    db.heavy
      .select({ event: events, tenantName: tenants.name })
      .from(events)
      .leftJoin(tenants, eq(tenants.id, events.chain))
      .where(and(sequence.where, condition))
      .orderBy(...keys.orderBy)
      .limit(keys.limit);

  const { userId, action, outcome } = query;
  const { start, end } = resolveRange(query);
  const length = await lengthOf(db.read, sequence);
  const isFiltered = [userId, action, outcome, start, end].some((value) => value !== undefined);
  if (!isFiltered) return { rows: await read(keys.after), total: length };

  const { blocks, people } = await eventIndex(db, sequence, length);
  const person = userId === undefined ? undefined : people.find(userId);
  const filter = { person, action, outcome, start: start ?? -Infinity, end: end ?? Infinity };
  const [key] = keys.key ?? [];
  const before = typeof key === "number" ? key : Infinity;
  const positions: number[] = [];
  let total = 0;
  for (const block of blocks.toReversed()) {
    const count = countIn(block, filter);
    total += count;
    const wanted = Math.min(count, keys.limit - positions.length);
    if (wanted > 0 && block.first < before) positions.push(...newestIn(block, filter, wanted, before));
  }
  return { rows: await read(isOneOf(sequence.position, positions)), total };
}
