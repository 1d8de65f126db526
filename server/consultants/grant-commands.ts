import { eq, isNull } from "drizzle-orm";
import { LanyardError, notFound } from "../../shared/errors.ts";
import type { Person } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { actorOf } from "../auth/caller.ts";
import { isOneOf, type Tx } from "../db/orm.ts";
import { requireTenants } from "../directory/lookup.ts";
import { tenants } from "../directory/tables.ts";
import { activeGrants, allTenantsGrant, type GrantRow } from "./access.ts";
import { changeTerms, createGrants, revokeAllGrants, revokeGrants, termsOf } from "./grants.ts";
import { getConsultant, requireConsultant } from "./queries.ts";
import type { Consultant, GrantInput, Revocation } from "./schemas.ts";
import { grants } from "./tables.ts";

/** The consultant's active grants for these tenants, or with `allTenants` the one for all. */
function namedGrants(tx: Tx, { id, allTenants, tenantIds = [] }: GrantInput): Promise<GrantRow[]> {
  const named = allTenants ? isNull(grants.tenantId) : isOneOf(grants.tenantId, tenantIds);
  return activeGrants(tx, tx.now, eq(grants.consultantId, id), named);
}

async function refuseIfHasAll(tx: Tx, consultant: Person, advice: string): Promise<void> {
  if (await allTenantsGrant(tx, consultant.id, tx.now))
    throw new LanyardError("conflict", `${consultant.email} has access to all tenants. ${advice}`);
}

/** A tenant that is granted already keeps its terms, except those that the input names. */
export function assignTenants({ db, caller }: CallerContext, input: GrantInput): Promise<Consultant> {
  return db.write(async (tx) => {
    const consultant = await requireConsultant(tx, input.id);
    await requireTenants(tx, input.tenantIds ?? []);
    await refuseIfHasAll(tx, consultant, "There is nothing to add.");
    const held = await namedGrants(tx, input);
    const missing = new Set<string | null>(input.allTenants ? [null] : input.tenantIds);
    for (const { tenantId } of held) missing.delete(tenantId);
    await createGrants(tx, consultant, [...missing], termsOf(input), actorOf(caller));
    await changeTerms(tx, consultant, held, input, actorOf(caller));
    return getConsultant(tx, input.id, tx.now);
  });
}

export function changeGrants({ db, caller }: CallerContext, input: GrantInput): Promise<Consultant> {
  return db.write(async (tx) => {
    const consultant = await requireConsultant(tx, input.id);
    const held = await namedGrants(tx, input);
    const heldIds = new Set(held.map(({ tenantId }) => tenantId));
    const missing = (input.allTenants ? [null] : (input.tenantIds ?? [])).find((tenantId) => !heldIds.has(tenantId));
    if (missing !== undefined) throw noGrant(consultant, missing);
    await changeTerms(tx, consultant, held, input, actorOf(caller));
    return getConsultant(tx, input.id, tx.now);
  });
}

function noGrant({ email }: Person, tenantId: string | null): LanyardError {
  const scope = tenantId === null ? "all tenants" : `the tenant ${JSON.stringify(tenantId)}`;
  return new LanyardError("not_found", `${email} has no active grant for ${scope}.`);
}

export function revokeEverything({ db, caller }: CallerContext, id: string): Promise<Consultant> {
  return db.write(async (tx) => {
    const consultant = await requireConsultant(tx, id);
    await revokeAllGrants(tx, consultant, actorOf(caller));
    return getConsultant(tx, id, tx.now);
  });
}

/** Grants for single tenants stay. */
export function revokeAllTenantsGrant({ db, caller }: CallerContext, id: string): Promise<Consultant> {
  return db.write(async (tx) => {
    const consultant = await requireConsultant(tx, id);
    const held = await namedGrants(tx, { id, allTenants: true });
    if (held.length === 0) throw noGrant(consultant, null);
    await revokeGrants(tx, consultant, held, actorOf(caller));
    return getConsultant(tx, id, tx.now);
  });
}

/** Taking access away should not fail over one stale id, so unknown tenants are skipped unless all are unknown. */
export function revokeTenants(
  { db, caller }: CallerContext,
  input: { id: string; tenantIds: string[] },
): Promise<Revocation> {
  const tenantIds = [...new Set(input.tenantIds)];
  return db.write(async (tx) => {
    const consultant = await requireConsultant(tx, input.id);
    if ((await tx.$count(tenants, isOneOf(tenants.id, tenantIds))) === 0)
      throw notFound("tenant", String(tenantIds[0]));
    // Success would say that the consultant can no longer enter.
    await refuseIfHasAll(tx, consultant, "Revoke that first: no single tenant can be taken out of it.");
    const held = await namedGrants(tx, input);
    await revokeGrants(tx, consultant, held, actorOf(caller));
    const revoked = new Set(held.map(({ tenantId }) => tenantId));
    return { revoked: tenantIds.filter((id) => revoked.has(id)), skipped: tenantIds.filter((id) => !revoked.has(id)) };
  });
}
