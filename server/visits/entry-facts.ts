import { and, eq, isNull, sql } from "drizzle-orm";
import { sessions } from "../auth/tables.ts";
import { type ActiveGrant, grantsCovering } from "../consultants/coverage.ts";
import { consultants } from "../consultants/tables.ts";
import { type Db, prepared } from "../db/orm.ts";
import { memberships, personColumns, type StaffRole, type TenantRow, tenants, users } from "../directory/tables.ts";
import { type PolicyRow, policies } from "../policies/tables.ts";
import { settingsColumn } from "../settings/queries.ts";
import type { Settings } from "../settings/schemas.ts";
import type { Identity } from "./detail.ts";
import type { EntryRequest } from "./intent.ts";

/** A user as one tenant knows them. */
export interface Standing {
  identity: Identity;
  staffRole: StaffRole | null;
  consultant: { mayImpersonate: boolean; mayEnterInEmergency: boolean } | null;
  membershipRole: string | null;
}

export interface EntryFacts extends Standing {
  sessionExpiresAt: number;
  tenant: EntryTenant | null;
  policy: PolicyRow | null;
  grants: ActiveGrant[];
  settings: Settings;
}

const standingColumns = {
  identity: { ...personColumns, language: users.language },
  staffRole: users.role,
  consultant: { mayImpersonate: consultants.mayImpersonate, mayEnterInEmergency: consultants.mayEnterInEmergency },
  membershipRole: memberships.role,
};
const tenantColumns = {
  id: tenants.id,
  name: tenants.name,
  arrivalUserId: tenants.arrivalUserId,
  allowImpersonation: tenants.allowImpersonation,
};
export type EntryTenant = Pick<TenantRow, keyof typeof tenantColumns>;

const isMembership = and(eq(memberships.userId, users.id), eq(memberships.tenantId, sql.placeholder("tenantId")));
const isActiveUser = and(eq(users.id, sql.placeholder("userId")), isNull(users.deactivatedAt));

const standingQuery = prepared((db) =>
  db
    .select(standingColumns)
    .from(users)
    .leftJoin(consultants, eq(consultants.id, users.id))
    .leftJoin(memberships, isMembership)
    .where(isActiveUser)
    .prepare(),
);

// One statement, since it runs under the write lock, and on a libSQL server each is a round trip.
const factsQuery = prepared((db) =>
  db
    .select({
      ...standingColumns,
      sessionExpiresAt: sessions.expiresAt,
      tenant: tenantColumns,
      policy: policies,
      grants: grantsCovering(sql.placeholder("userId"), sql.placeholder("tenantId"), sql.placeholder("now")),
      settings: settingsColumn,
    })
    .from(users)
    .innerJoin(sessions, and(eq(sessions.id, sql.placeholder("sessionId")), eq(sessions.userId, users.id)))
    .leftJoin(consultants, eq(consultants.id, users.id))
    .leftJoin(memberships, isMembership)
    .leftJoin(tenants, eq(tenants.id, sql.placeholder("tenantId")))
    .leftJoin(policies, eq(policies.tenantId, tenants.id))
    .where(isActiveUser)
    .prepare(),
);

/** Undefined for a user who is unknown or deactivated. */
export function readStanding(db: Db, userId: string, tenantId: string): Promise<Standing | undefined> {
  return standingQuery(db).get({ userId, tenantId });
}

/** Undefined once the session is over or the person is deactivated. */
export async function readEntryFacts(
  db: Db,
  { personId, sessionId, tenantId }: EntryRequest,
  now: number,
): Promise<EntryFacts | undefined> {
  const facts = await factsQuery(db).get({ userId: personId, sessionId, tenantId, now });
  if (!facts || facts.sessionExpiresAt <= now) return undefined;
  return facts.consultant ? facts : { ...facts, grants: [] };
}
