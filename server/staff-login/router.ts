import { doneSchema, noInput } from "../../shared/schemas.ts";
import { procedure, router } from "../api/trpc.ts";
import { removeProvider, saveProvider } from "../sso/commands.ts";
import { providerInputSchema, providerSchema } from "../sso/schemas.ts";
import { updateStaffRules } from "./commands.ts";
import { describeStaffLogin, staffLoginSchema } from "./queries.ts";
import { staffRulesSchema } from "./rules.ts";

export const staffLoginRouter = router({
  get: procedure("admin", "GET /staff-login", "Get the rules for staff logins, and the single sign-on provider")
    .input(noInput)
    .output(staffLoginSchema)
    .query(({ ctx }) => describeStaffLogin(ctx)),

  update: procedure("admin", "PATCH /staff-login", "Turn passwords off for staff, or require an authenticator app")
    .input(staffRulesSchema.partial())
    .output(staffRulesSchema)
    .mutation(({ ctx, input }) => updateStaffRules(ctx, input)),

  setSso: procedure("admin", "PUT /staff-login/sso", "Set the OpenID Connect provider for single sign-on")
    .input(providerInputSchema)
    .output(providerSchema)
    .mutation(({ ctx, input }) => saveProvider(ctx, input)),

  removeSso: procedure("admin", "DELETE /staff-login/sso", "Remove single sign-on, and end its sessions")
    .input(noInput)
    .output(doneSchema)
    .mutation(({ ctx }) => removeProvider(ctx)),
});
