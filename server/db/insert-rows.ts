import { getTableColumns, getTableName } from "drizzle-orm";
import type { SQLiteTable } from "drizzle-orm/sqlite-core";
import type { Tx } from "./orm.ts";

// Few sizes, so that each statement is prepared once.
const ROWS_PER_STATEMENT = [128, 32, 8, 3, 1];

/**
 * Inserts whole rows, many to a statement, since on a libSQL server each statement is a round trip. It writes the SQL
 * itself: Drizzle takes long to fill in a hundred parameters for each sign-in.
 */
export function rowsInserter<Table extends SQLiteTable>(
  table: Table,
): (tx: Tx, rows: readonly Table["$inferSelect"][]) => Promise<void> {
  const columns = Object.entries(getTableColumns(table));
  const into = `"${getTableName(table)}" (${columns.map(([, { name }]) => `"${name}"`).join()})`;
  const oneRow = `(${columns.map(() => "?").join()})`;
  const statements = ROWS_PER_STATEMENT.map((size) => ({
    size,
    insert: `insert into ${into} values ${Array(size).fill(oneRow).join()}`,
  }));

  return async (tx, rows) => {
    let start = 0;
    for (const { size, insert } of statements) {
      for (; start + size <= rows.length; start += size) {
        const values: unknown[] = [];
        for (const row of rows.slice(start, start + size)) {
          for (const [key, column] of columns) {
            const value = row[key];
            values.push(value === null ? null : column.mapToDriverValue(value));
          }
        }
        await tx.runSql(insert, values);
      }
    }
  };
}
