import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** There is no queue: the log is the queue, and each endpoint has its position in it. */
export const webhooks = sqliteTable("webhooks", {
  id: text("id").primaryKey(),
  name: text("name").notNull(),
  /** Read it with `unsealUrl`. */
  sealedUrl: text("url").notNull(),
  format: text("format").$type<"lanyard" | "ocsf">().notNull(),
  /** Empty means all, future ones included. */
  actions: text("actions", { mode: "json" }).$type<string[]>().notNull(),
  /** Null means every chain. */
  tenantId: text("tenant_id"),
  paused: integer("paused", { mode: "boolean" }).notNull(),
  sealedSecret: text("sealed_secret").notNull(),
  sealedPreviousSecret: text("sealed_previous_secret"),
  secretReplacedAt: integer("secret_replaced_at"),
  sealedAuthorization: text("sealed_authorization"),
  createdAt: integer("created_at").notNull(),

  /** Every event up to this id is delivered or not wanted. */
  position: integer("position").notNull(),
  /** Later events that are delivered too, since tenants are served side by side. */
  deliveredAhead: text("delivered_ahead", { mode: "json" }).$type<number[]>().notNull(),
  lastDeliveredAt: integer("last_delivered_at"),
  /** Only the node that holds the lease sends, which keeps the order. It is also the lease's token. */
  leasedUntil: integer("leased_until").notNull().default(0),
  dueAt: integer("due_at").notNull().default(0),
  /** Failed attempts since the last round that had none. */
  failures: integer("failures").notNull().default(0),
  failure: text("failure"),
  failingSince: integer("failing_since"),
});

export type WebhookRow = typeof webhooks.$inferSelect;
