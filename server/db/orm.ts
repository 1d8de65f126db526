import { type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import { drizzle, type SqliteRemoteDatabase } from "drizzle-orm/sqlite-proxy";
import { foldForSearch } from "../../shared/text.ts";
import type { EventDraft } from "../audit/draft.ts";
import type { Execute } from "./connection.ts";

/** Drizzle, for reading. Raw queries (`db.all(sql)`) give their rows as arrays. */
export type Db = Omit<SqliteRemoteDatabase, "transaction" | "batch">;

/** Drizzle inside a write transaction. What is recorded commits with the change, or not at all. */
export interface Tx extends Db {
  /** The time of this change. */
  readonly now: number;
  record(event: EventDraft): void;
  /** Runs a statement that has no result, without Drizzle. */
  runSql(sql: string, params: unknown[]): unknown;
}

/** `run` takes the statements whose rows nobody reads. */
export function createOrm(execute: Execute, run: (...statement: Parameters<Execute>) => unknown = execute): Db {
  return drizzle(async (statement, params, method) => {
    if (method === "run") {
      await run(statement, params);
      return { rows: [] };
    }
    const rows = await execute(statement, params, method === "get");
    return { rows: method === "get" ? (rows[0] as unknown[]) : rows };
  });
}

/** Builds a query once per connection. Building costs more than running, so hot paths use this. */
export function prepared<Query>(build: (db: Db) => Query): (db: Db) => Query {
  const queries = new WeakMap<Db, Query>();
  return (db) => {
    let query = queries.get(db);
    if (!query) {
      query = build(db);
      queries.set(db, query);
    }
    return query;
  };
}

/** Matches each word against a column kept with `foldForSearch`. Unlike LIKE, it gives no character a meaning. */
export function matchesSearch(foldedColumn: SQLiteColumn, search: string | undefined): SQL | undefined {
  const words = foldForSearch(search ?? "")
    .split(" ")
    .filter(Boolean);
  if (words.length === 0) return undefined;
  return sql`(${sql.join(
    words.map((word) => sql`instr(${foldedColumn}, ${word}) > 0`),
    sql` and `,
  )})`;
}

/** `IN` with one parameter, however many ids there are. */
export function isOneOf(column: SQLiteColumn, ids: readonly (string | number)[]): SQL {
  return sql`${column} in (select value from json_each(${JSON.stringify(ids)}))`;
}

/** Splits rows for multi-row inserts, which SQLite limits by their number of parameters. */
export function* inChunks<Row>(rows: readonly Row[], size = 500): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
