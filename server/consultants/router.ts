import { z } from "zod";
import {
  doneSchema,
  idListSchema,
  idSchema,
  pageOf,
  pageShape,
  personSchema,
  searchSchema,
} from "../../shared/schemas.ts";
import { procedure, router } from "../api/trpc.ts";
import { tenantSchema } from "../directory/schemas.ts";
import { listCandidates } from "./candidates.ts";
import { createConsultant, updateConsultant } from "./commands.ts";
import { listConsultantTenants, listGrants, listTenantIds, listUngrantedTenants } from "./consultant-tenants.ts";
import {
  assignTenants,
  changeGrants,
  revokeAllTenantsGrant,
  revokeEverything,
  revokeTenants,
} from "./grant-commands.ts";
import { findConsultants, getConsultant } from "./queries.ts";
import { removeConsultant } from "./remove-consultant.ts";
import {
  consultantChangesSchema,
  consultantFilterShape,
  consultantSchema,
  consultantSummarySchema,
  consultantTenantSchema,
  grantInputSchema,
  grantSchema,
  newConsultantSchema,
  revocationSchema,
} from "./schemas.ts";
import { tenantGrantProcedures } from "./tenants-router.ts";

const byId = z.object({ id: idSchema });
const tenantSearch = byId.extend({ name: searchSchema, ...pageShape });

export const consultantsRouter = router({
  list: procedure("consultants:read", "GET /consultants", "Find consultants, by name")
    .input(z.object({ ...consultantFilterShape, withoutTenantId: idSchema.optional(), ...pageShape }))
    .output(pageOf(consultantSummarySchema))
    .query(({ ctx, input }) => findConsultants(ctx, input)),

  get: procedure("consultants:read", "GET /consultants/{id}", "Get a consultant")
    .input(byId)
    .output(consultantSchema)
    .query(({ ctx, input }) => getConsultant(ctx.db.read, input.id, ctx.now())),

  create: procedure("consultants:write", "POST /consultants", "Make an existing user a consultant")
    .input(newConsultantSchema)
    .output(consultantSchema)
    .mutation(({ ctx, input }) => createConsultant(ctx, input)),

  update: procedure(
    "consultants:write",
    "PATCH /consultants/{id}",
    "Allow or forbid acting as a user, and emergency entry",
  )
    .input(consultantChangesSchema)
    .output(consultantSchema)
    .mutation(({ ctx, input }) => updateConsultant(ctx, input)),

  // Not for API keys: one that may also write the directory could then set this person's password.
  remove: procedure("admin", "DELETE /consultants/{id}", "Revoke all access, and make the user no consultant any more")
    .input(byId)
    .output(doneSchema)
    .mutation(({ ctx, input }) => removeConsultant(ctx, input.id)),

  tenants: procedure("consultants:read", "GET /consultants/{id}/tenants", "List a consultant's tenants, by name")
    .input(tenantSearch)
    .output(pageOf(consultantTenantSchema))
    .query(({ ctx, input }) => listConsultantTenants(ctx, input)),

  tenantIds: procedure("consultants:read", "GET /consultants/{id}/tenant-ids", "Get the ids of a consultant's tenants")
    .input(byId)
    .output(z.object({ tenantIds: z.array(z.string()) }))
    .query(({ ctx, input }) => listTenantIds(ctx, input.id)),

  grants: procedure("consultants:read", "GET /consultants/{id}/grants", "List grants, expired and revoked ones too")
    .input(byId.extend(pageShape))
    .output(pageOf(grantSchema))
    .query(({ ctx, input }) => listGrants(ctx, input)),

  assignTenants: procedure("consultants:write", "POST /consultants/{id}/tenants", "Assign tenants, or all tenants")
    .input(grantInputSchema)
    .output(consultantSchema)
    .mutation(({ ctx, input }) => assignTenants(ctx, input)),

  changeGrants: procedure("consultants:write", "PATCH /consultants/{id}/tenants", "Change the terms of active grants")
    .input(grantInputSchema)
    .output(consultantSchema)
    .mutation(({ ctx, input }) => changeGrants(ctx, input)),

  revokeAll: procedure("consultants:write", "DELETE /consultants/{id}/tenants", "Revoke all access")
    .input(byId)
    .output(consultantSchema)
    .mutation(({ ctx, input }) => revokeEverything(ctx, input.id)),

  revokeTenants: procedure("consultants:write", "POST /consultants/{id}/tenants/revoke", "Revoke selected tenants")
    .input(byId.extend({ tenantIds: idListSchema.min(1, "Choose at least one tenant") }))
    .output(revocationSchema)
    .mutation(({ ctx, input }) => revokeTenants(ctx, input)),

  revokeAllTenantsGrant: procedure(
    "consultants:write",
    "DELETE /consultants/{id}/all-tenants-grant",
    "Revoke the grant for all tenants, and keep those for single ones",
  )
    .input(byId)
    .output(consultantSchema)
    .mutation(({ ctx, input }) => revokeAllTenantsGrant(ctx, input.id)),

  ...tenantGrantProcedures,

  // For the console's pickers.
  ungrantedTenants: procedure("admin")
    .input(tenantSearch)
    .output(pageOf(tenantSchema))
    .query(({ ctx, input }) => listUngrantedTenants(ctx, input)),

  candidates: procedure("admin")
    .input(z.object({ name: searchSchema, withAdmins: z.boolean().default(false), ...pageShape }))
    .output(pageOf(personSchema))
    .query(({ ctx, input }) => listCandidates(ctx.db.read, input)),
});
