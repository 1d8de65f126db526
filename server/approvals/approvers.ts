import { and, eq, inArray, isNotNull, isNull, ne, or } from "drizzle-orm";
import type { Db } from "../db/orm.ts";
import { isAdminMembership, isStaffUser } from "../directory/roles.ts";
import { memberships, users } from "../directory/tables.ts";
import { ssoIdentities } from "../sso/tables.ts";

/** The tenant's admins who could answer a request now. One who was imported or synced may have no way to log in. */
export function countApprovers(db: Db, tenantId: string, askerId?: string): Promise<number> {
  const admins = db
    .select({ id: memberships.userId })
    .from(memberships)
    .where(and(eq(memberships.tenantId, tenantId), isAdminMembership));
  const linked = db.select({ id: ssoIdentities.userId }).from(ssoIdentities);
  return db.$count(
    users,
    and(
      inArray(users.id, admins),
      isNull(users.deactivatedAt),
      or(isNull(users.role), ne(users.role, "auditor")),
      or(isNotNull(users.passwordHash), and(isStaffUser, inArray(users.id, linked))),
      askerId === undefined ? undefined : ne(users.id, askerId),
    ),
  );
}
