import { and, eq, inArray, isNull, or, sql } from "drizzle-orm";
import { normalizeEmail } from "../../../shared/text.ts";
import type { Db } from "../../db/orm.ts";
import { isStaffUser } from "../../directory/roles.ts";
import { users } from "../../directory/tables.ts";
import { documentConnections as connections } from "../tables.ts";

/** For a query that has `users` in it. */
export const isActiveStaff = and(isNull(users.deactivatedAt), isStaffUser);

export async function isStaffMember(db: Db, userId: string): Promise<boolean> {
  return (await db.$count(users, and(eq(users.id, userId), isActiveStaff))) > 0;
}

/** A colleague is a member of staff, known by their email or by the address of an account that they connected. */
export async function isColleague(db: Db, address: string): Promise<boolean> {
  const email = normalizeEmail(address);
  const connected = db
    .select({ id: connections.userId })
    .from(connections)
    .where(sql`lower(${connections.account} ->> 'address') = ${email}`);
  return (await db.$count(users, and(or(eq(users.email, email), inArray(users.id, connected)), isActiveStaff))) > 0;
}
