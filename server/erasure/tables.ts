import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** An erasure takes many short writes. Its row lets any node finish it, and lets the triggers allow it. */
export const erasures = sqliteTable("erasures", {
  id: integer("id").primaryKey(),
  userId: text("user_id").notNull(),
  startedAt: integer("started_at").notNull(),
  finishedAt: integer("finished_at"),
});

export type ErasureRow = typeof erasures.$inferSelect;

export const ERASED_NAME = "Erased person";
