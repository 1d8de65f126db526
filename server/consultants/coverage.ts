import { and, eq, gt, isNull, or, type Placeholder, type SQL, sql } from "drizzle-orm";
import { grants } from "./tables.ts";

export interface ActiveGrant {
  id: string;
  readOnly: boolean;
  expiresAt: number | null;
}

export function grantIsActive(now: number | Placeholder): SQL | undefined {
  return and(isNull(grants.revokedAt), or(isNull(grants.expiresAt), gt(grants.expiresAt, now)));
}

/** As one column: the active grants that let a consultant into a tenant, which are its own and one for all tenants. */
export function grantsCovering(consultantId: Placeholder, tenantId: Placeholder, now: Placeholder): SQL<ActiveGrant[]> {
  const grantsFor = (tenant: SQL): SQL => sql`
    select id, read_only, expires_at from ${grants}
    where ${and(eq(grants.consultantId, consultantId), tenant, grantIsActive(now))}`;
  // Two index lookups. With OR, the planner may read every grant of a consultant who has thousands.
  return sql`(
    select json_group_array(json_array(id, read_only, expires_at))
    from (${grantsFor(eq(grants.tenantId, tenantId))} union all ${grantsFor(isNull(grants.tenantId))}))`.mapWith(
    (json: string) => {
      const rows: [string, number, number | null][] = JSON.parse(json);
      return rows.map(([id, readOnly, expiresAt]) => ({ id, readOnly: readOnly === 1, expiresAt }));
    },
  );
}

/** The longest-lasting grant or approval, among those that can write if writing is wanted. */
export function bestGrant<Grant extends Omit<ActiveGrant, "id">>(
  grants: Grant[],
  readOnlyWanted: boolean,
): Grant | undefined {
  const lastsUntil = (grant: Grant): number => grant.expiresAt ?? Number.MAX_SAFE_INTEGER;
  const longestFirst = grants.toSorted((left, right) => lastsUntil(right) - lastsUntil(left));
  return longestFirst.find((grant) => readOnlyWanted || !grant.readOnly) ?? longestFirst[0];
}
