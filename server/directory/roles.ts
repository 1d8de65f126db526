import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import { consultants } from "../consultants/tables.ts";
import type { Db } from "../db/orm.ts";
import { memberships, users } from "./tables.ts";

export const isAdminMembership = sql`lower(${memberships.role}) = 'admin'`;

/** A condition on `users`. */
export function isAdminOf(db: Db, tenantId: string): SQL {
  const ofTenant = and(eq(memberships.tenantId, tenantId), isAdminMembership);
  return inArray(users.id, db.select({ id: memberships.userId }).from(memberships).where(ofTenant));
}

/** A condition on any column of tenant ids. */
export function isAdministeredBy(db: Db, userId: string, tenantId: SQLiteColumn): SQL {
  const ofUser = and(eq(memberships.userId, userId), isAdminMembership);
  return inArray(tenantId, db.select({ id: memberships.tenantId }).from(memberships).where(ofUser));
}

/** A condition on `users`. */
export const isStaffUser = sql`(${users.role} is not null or ${users.id} in (select id from ${consultants}))`;

export function isTenantAdminRole(role: string | null): boolean {
  return role?.toLowerCase() === "admin";
}
