import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { policySchema } from "../../shared/approval.ts";
import type { Page, PageRequest } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { waitingAt } from "../approvals/status.ts";
import { accessRequests } from "../approvals/tables.ts";
import type { SessionCaller } from "../auth/caller.ts";
import { matchesSearch } from "../db/orm.ts";
import { keyset } from "../db/paging.ts";
import { isAdministeredBy } from "../directory/roles.ts";
import { tenants } from "../directory/tables.ts";
import { liveAt } from "../visits/live.ts";
import { visits } from "../visits/tables.ts";
import { policies } from "./tables.ts";

export const administeredTenantSchema = policySchema
  .pick({ approval: true })
  .extend({ id: z.string(), name: z.string(), waitingRequests: z.number(), liveVisits: z.number() });
type AdministeredTenant = z.infer<typeof administeredTenantSchema>;

/** By membership alone, so that a vendor's admin who is also a tenant admin gets only those tenants. */
export async function listAdministeredTenants(
  { db: { heavy }, now, caller }: CallerContext<SessionCaller>,
  input: PageRequest & { name?: string | undefined },
): Promise<Page<AdministeredTenant>> {
  const where = and(
    isAdministeredBy(heavy, caller.person.id, tenants.id),
    matchesSearch(tenants.searchName, input.name),
  );
  const keys = keyset(input, [tenants.searchName, tenants.id]);
  const rows = await heavy
    .select({
      id: tenants.id,
      name: tenants.name,
      searchName: tenants.searchName,
      approval: policies.approval,
      waitingRequests: heavy.$count(accessRequests, and(eq(accessRequests.tenantId, tenants.id), waitingAt(now()))),
      liveVisits: heavy.$count(
        visits,
        // The plus keeps the planner on the few open visits: the tenant's index would walk all that it has had.
        and(eq(sql`+${visits.tenantId}`, tenants.id), eq(visits.kind, "consultant"), liveAt(now())),
      ),
    })
    .from(tenants)
    .leftJoin(policies, eq(policies.tenantId, tenants.id))
    .where(and(where, keys.after))
    .orderBy(...keys.orderBy)
    .limit(keys.limit);
  return keys.page(
    rows,
    await heavy.$count(tenants, where),
    (row) => [row.searchName, row.id],
    (row) => ({ ...row, approval: row.approval ?? "none" }),
  );
}
