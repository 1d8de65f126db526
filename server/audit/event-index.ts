import { and, between, eq, type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import type { Database } from "../db/database.ts";
import { Dictionary } from "../reporting/dictionary.ts";
import { BLOCK_SIZE, type Block, makeBlock } from "./block.ts";
import { events } from "./tables.ts";

const CHAINS_KEPT = 32;

/** Events in order: the whole log by id, or one chain by seq. Either counts from 1 without gaps. */
export interface Sequence {
  chain: string | undefined;
  position: SQLiteColumn;
  where: SQL | undefined;
}

export function sequenceOf(chain: string | undefined): Sequence {
  return chain === undefined
    ? { chain, position: events.id, where: undefined }
    : { chain, position: events.seq, where: eq(events.chain, chain) };
}

/**
 * What a sequence is filtered by, in this node's memory. It does for a filter and its total what indexes would, and
 * costs a sign-in nothing. Not even an erasure changes these columns, so it only ever has to catch up.
 */
interface EventIndex {
  blocks: readonly Block[];
  people: Dictionary<string>;
  length: number;
  loading?: Promise<void> | undefined;
}

const indexesByDatabase = new WeakMap<Database, Map<string | undefined, EventIndex>>();

/** Keeps the whole log's index, and those of the chains that were last asked about. */
function keptIndex(db: Database, chain: string | undefined): EventIndex {
  const indexes = indexesByDatabase.get(db) ?? new Map();
  indexesByDatabase.set(db, indexes);
  const index = indexes.get(chain) ?? { blocks: [], people: new Dictionary(), length: 0 };
  indexes.delete(chain);
  indexes.set(chain, index);
  const chains = [...indexes.keys()].filter((key) => key !== undefined);
  if (chains.length > CHAINS_KEPT) indexes.delete(chains[0]);
  return index;
}

/** Has at least the sequence's first `length` events. */
export async function eventIndex(db: Database, sequence: Sequence, length: number): Promise<EventIndex> {
  const index = keptIndex(db, sequence.chain);
  while (index.length < length) {
    index.loading ??= readBlock(db, sequence, index, length).finally(() => {
      index.loading = undefined;
    });
    await index.loading;
  }
  return index;
}

/** Reads the next block, or the last anew if it is not full. One text a column is far quicker to fetch than rows. */
async function readBlock(
  db: Database,
  { position, where }: Sequence,
  index: EventIndex,
  length: number,
): Promise<void> {
  const fullBlocks = Math.floor(index.length / BLOCK_SIZE);
  const [first, last] = [fullBlocks * BLOCK_SIZE + 1, Math.min(length, (fullBlocks + 1) * BLOCK_SIZE)];
  const [[positions = "[]", times = "[]", kinds] = []] = await db.heavy.values<string[]>(sql`
    select json_group_array(${position}), json_group_array(at),
      group_concat(json_array(actor_id, user_id, action, outcome), char(10))
    from ${events} where ${and(where, between(position, first, last))}`);
  const rows = { positions: JSON.parse(positions), times: JSON.parse(times), kinds: kinds?.split("\n") ?? [] };
  index.blocks = [...index.blocks.slice(0, fullBlocks), makeBlock(first, last, rows, index.people)];
  index.length = last;
}
