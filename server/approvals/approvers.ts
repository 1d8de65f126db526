import { and, inArray, isNotNull, isNull, ne, or } from "drizzle-orm";
import type { Db } from "../db/orm.ts";
import { isAdminOf, isStaffUser } from "../directory/roles.ts";
import { users } from "../directory/tables.ts";
import { ssoIdentities } from "../sso/tables.ts";

/** The tenant's admins who could answer a request now. One who was imported or synced may have no way to log in. */
export function countApprovers(db: Db, tenantId: string, askerId?: string): Promise<number> {
  const linked = db.select({ id: ssoIdentities.userId }).from(ssoIdentities);
  return db.$count(
    users,
    and(
      isAdminOf(db, tenantId),
      isNull(users.deactivatedAt),
      or(isNull(users.role), ne(users.role, "auditor")),
      or(isNotNull(users.passwordHash), and(isStaffUser, inArray(users.id, linked))),
      askerId === undefined ? undefined : ne(users.id, askerId),
    ),
  );
}
