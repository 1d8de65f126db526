import { sql } from "drizzle-orm";
import type { Database } from "../db/database.ts";
import { Dictionary } from "../reporting/dictionary.ts";
import type { EventQuery } from "./schemas.ts";
import { events } from "./tables.ts";

export const BLOCK_SIZE = 8192;

/** Events by id: those above `after`, up to and with `last`. */
export interface Stretch {
  after: number;
  last: number;
  /** How many of them match, where that is known without reading them. */
  count?: number | undefined;
}

/** How often each combination of the four filtered columns occurs in a block. They hold the dictionary's codes. */
interface Block extends Record<"actor" | "user" | "action" | "outcome" | "count", Uint32Array> {
  earliest: number;
  latest: number;
}

/**
 * Summaries of the log's full blocks, in this node's memory. They do for a filter what indexes would, and cost a
 * sign-in nothing. Ids have no gaps, and not even an erasure changes these columns, so a summary is never stale.
 */
interface Summaries {
  blocks: Block[];
  dictionary: Dictionary<string | null>;
  loading?: Promise<void> | undefined;
}

const summariesByDatabase = new WeakMap<Database, Summaries>();

async function summariesUpTo(db: Database, lastId: number): Promise<Summaries> {
  const summaries = summariesByDatabase.get(db) ?? { blocks: [], dictionary: new Dictionary() };
  summariesByDatabase.set(db, summaries);
  while ((summaries.blocks.length + 1) * BLOCK_SIZE <= lastId) {
    summaries.loading ??= addBlock(db, summaries).finally(() => {
      summaries.loading = undefined;
    });
    await summaries.loading;
  }
  return summaries;
}

async function addBlock(db: Database, { blocks, dictionary }: Summaries): Promise<void> {
  const after = blocks.length * BLOCK_SIZE;
  const [columns = []] = await db.heavy.values<string[]>(sql`
    select json_group_array(actor_id), json_group_array(user_id), json_group_array(action), json_group_array(outcome),
      json_group_array(count), json_array(min(earliest), max(latest))
    from (select actor_id, user_id, action, outcome, count(*) as count, min(at) as earliest, max(at) as latest
      from ${events} where id > ${after} and id <= ${after + BLOCK_SIZE} group by 1, 2, 3, 4)`);
  const [actor, user, action, outcome, count, [earliest, latest]] = columns.map((json) => JSON.parse(json));
  const coded = (values: (string | null)[]): Uint32Array =>
    Uint32Array.from(values, (value) => dictionary.codeOf(value));
  blocks.push({
    actor: coded(actor),
    user: coded(user),
    action: coded(action),
    outcome: coded(outcome),
    count: Uint32Array.from(count),
    earliest,
    latest,
  });
}

type Codes = Record<"person" | "action" | "outcome", number | undefined>;

function countIn(block: Block, { person, action, outcome }: Codes): number {
  if (person === undefined && action === undefined && outcome === undefined) return BLOCK_SIZE;
  let count = 0;
  for (let at = 0; at < block.count.length; at++) {
    if (person !== undefined && block.actor[at] !== person && block.user[at] !== person) continue;
    if (action !== undefined && block.action[at] !== action) continue;
    if (outcome === undefined || block.outcome[at] === outcome) count += block.count[at] as number;
  }
  return count;
}

/** The stretches of the log up to `lastId` in which an event may match, newest first. */
export async function stretchesMatching(
  db: Database,
  lastId: number,
  { userId, action, outcome }: EventQuery,
  { start = -Infinity, end = Infinity }: { start?: number | undefined; end?: number | undefined },
): Promise<Stretch[]> {
  const { blocks, dictionary } = await summariesUpTo(db, lastId);
  const codeOf = (value: string | undefined): number | undefined =>
    value === undefined ? undefined : dictionary.maskOf([value]).indexOf(1);
  const codes = { person: codeOf(userId), action: codeOf(action), outcome: codeOf(outcome) };
  const fullBlocks = Math.floor(lastId / BLOCK_SIZE);
  const stretches = blocks.slice(0, fullBlocks).flatMap((block, number): Stretch[] => {
    const count = block.latest >= start && block.earliest < end ? countIn(block, codes) : 0;
    const isAllInRange = block.earliest >= start && block.latest < end;
    const after = number * BLOCK_SIZE;
    return count > 0 ? [{ after, last: after + BLOCK_SIZE, count: isAllInRange ? count : undefined }] : [];
  });
  return [...stretches, { after: fullBlocks * BLOCK_SIZE, last: lastId }].reverse();
}
