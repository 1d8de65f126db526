import { and, eq, type SQL } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import { LanyardError } from "../../shared/errors.ts";
import type { CallerContext } from "../api/context.ts";
import { actorOf, type Caller } from "../auth/caller.ts";
import type { Db } from "../db/orm.ts";
import { requireTenant } from "../directory/lookup.ts";
import { isAdministeredBy } from "../directory/roles.ts";
import { tenants } from "../directory/tables.ts";

// For callers who have passed an `oversight:` permission, which says that they oversee some tenant but not which.

/** The vendor's admins, auditors and API keys oversee every tenant. */
export function speaksForVendor(caller: Caller): boolean {
  return caller.kind === "api-key" || (caller.kind === "session" && caller.role !== null);
}

/** Limits a query to the tenants that the caller oversees. An access token reaches only its own. */
export function withinOversight(db: Db, caller: Caller, tenantId: SQLiteColumn): SQL | undefined {
  if (caller.kind === "api-key" || speaksForVendor(caller)) return undefined;
  if (caller.kind === "visit") return eq(tenantId, caller.visit.tenantId);
  return isAdministeredBy(db, caller.person.id, tenantId);
}

/** Call it outside a write. A tenant admin gets the same refusal whether another tenant exists or not. */
export async function requireOversight({ db, caller }: CallerContext, tenantId: string): Promise<void> {
  if (speaksForVendor(caller)) return void (await requireTenant(db.read, tenantId));
  if (await db.read.$count(tenants, and(eq(tenants.id, tenantId), withinOversight(db.read, caller, tenants.id))))
    return;
  await db.write(async (tx) =>
    tx.record({ action: "permission.refuse", outcome: "refused", actor: actorOf(caller), target: tenantId }),
  );
  throw new LanyardError("forbidden", "This needs an admin of that tenant.");
}
