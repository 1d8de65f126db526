import { and, eq, isNull, not } from "drizzle-orm";
import type { Page, PageRequest } from "../../shared/schemas.ts";
import { isOneOf } from "../db/orm.ts";
import { keyset } from "../db/paging.ts";
import type { Tenant } from "../directory/schemas.ts";
import { tenants } from "../directory/tables.ts";
import { pageOfTenants, type TenantSearch } from "../directory/tenant-list.ts";
import type { Services } from "../services.ts";
import { isoTime } from "../time.ts";
import { activeGrants, describeAccess, type GrantRow, isGrantedTo } from "./access.ts";
import { requireConsultant } from "./queries.ts";
import type { ConsultantTenant, Grant } from "./schemas.ts";
import { grants } from "./tables.ts";

export async function listTenantIds({ db, now }: Services, id: string): Promise<{ tenantIds: string[] }> {
  await requireConsultant(db.read, id);
  const granted = await isGrantedTo(db.read, id, now());
  const rows = await db.heavy.select({ id: tenants.id }).from(tenants).where(granted).orderBy(tenants.id);
  return { tenantIds: rows.map((tenant) => tenant.id) };
}

export async function listConsultantTenants(
  { db: { read }, now }: Services,
  { id, ...search }: TenantSearch & { id: string },
): Promise<Page<ConsultantTenant>> {
  const at = now();
  await requireConsultant(read, id);
  const page = await pageOfTenants(read, search, await isGrantedTo(read, id, at));
  const held = eq(grants.consultantId, id);
  const forAll = await activeGrants(read, at, held, isNull(grants.tenantId));
  const own = await activeGrants(
    read,
    at,
    held,
    isOneOf(
      grants.tenantId,
      page.items.map((tenant) => tenant.id),
    ),
  );
  const items = page.items.map((tenant) => ({
    ...tenant,
    ...describeAccess([...own.filter(({ tenantId }) => tenantId === tenant.id), ...forAll]),
  }));
  return { ...page, items };
}

export async function listUngrantedTenants(
  { db, now }: Services,
  { id, ...search }: TenantSearch & { id: string },
): Promise<Page<Tenant>> {
  await requireConsultant(db.read, id);
  return pageOfTenants(db.read, search, not(await isGrantedTo(db.read, id, now())));
}

/** Every grant that a consultant, or a former one, ever had, newest first. */
export async function listGrants({ db, now }: Services, input: PageRequest & { id: string }): Promise<Page<Grant>> {
  const held = eq(grants.consultantId, input.id);
  const total = await db.read.$count(grants, held);
  if (total === 0) await requireConsultant(db.read, input.id);
  const keys = keyset(input, [grants.position], "desc");
  const rows = await db.read
    .select({ grant: grants, tenantName: tenants.name })
    .from(grants)
    .leftJoin(tenants, eq(tenants.id, grants.tenantId))
    .where(and(held, keys.after))
    .orderBy(...keys.orderBy)
    .limit(keys.limit);
  return keys.page(
    rows,
    total,
    ({ grant }) => [grant.position],
    ({ grant, tenantName }) => ({
      ...grant,
      ...describeAccess([grant]),
      tenantName,
      state: stateOf(grant, now()),
      createdAt: isoTime(grant.createdAt),
      revokedAt: isoTime(grant.revokedAt),
    }),
  );
}

function stateOf({ revokedAt, expiresAt }: GrantRow, now: number): Grant["state"] {
  if (revokedAt !== null) return "revoked";
  return expiresAt !== null && expiresAt <= now ? "expired" : "active";
}
