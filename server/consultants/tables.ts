import { randomUUID } from "node:crypto";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { tenants, users } from "../directory/tables.ts";

export const consultants = sqliteTable("consultants", {
  id: text("id")
    .primaryKey()
    .references(() => users.id),
  mayImpersonate: integer("may_impersonate", { mode: "boolean" }).notNull().default(true),
  mayEnterInEmergency: integer("may_enter_in_emergency", { mode: "boolean" }).notNull().default(false),
  createdAt: integer("created_at").notNull(),
});

/** Expired and revoked grants stay as history, also once their user is no consultant any more. */
export const grants = sqliteTable(
  "grants",
  {
    position: integer("position").primaryKey(),
    /** Random, since customers read it in their log: a counter would tell them of grants in other tenants. */
    id: text("id").notNull().$defaultFn(randomUUID),
    consultantId: text("consultant_id")
      .notNull()
      .references(() => users.id),
    /** Null means all tenants, future ones included. */
    tenantId: text("tenant_id").references(() => tenants.id),
    readOnly: integer("read_only", { mode: "boolean" }).notNull(),
    createdAt: integer("created_at").notNull(),
    expiresAt: integer("expires_at"),
    revokedAt: integer("revoked_at"),
  },
  (table) => [
    index("grants_consultant").on(table.consultantId, table.tenantId),
    index("grants_tenant").on(table.tenantId),
  ],
);
