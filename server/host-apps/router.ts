import { z } from "zod";
import { doneSchema, idSchema, noInput, pageOf, pageShape } from "../../shared/schemas.ts";
import { procedure, router } from "../api/trpc.ts";
import { createHostApp, removeHostApp, replaceHostAppSecret, updateHostApp } from "./commands.ts";
import { listMemberLinks } from "./member-links.ts";
import { listHostApps } from "./queries.ts";
import { hostAppCredentialsSchema, hostAppInputSchema, hostAppSchema, memberLinkSchema } from "./schemas.ts";

export const hostAppsRouter = router({
  list: procedure("admin", "GET /host-apps", "List the host apps, oldest first")
    .input(z.object(pageShape))
    .output(pageOf(hostAppSchema))
    .query(({ ctx, input }) => listHostApps(ctx.db.read, input)),

  create: procedure("admin", "POST /host-apps", "Add a host app. Its client secret is shown this once")
    .input(hostAppInputSchema)
    .output(hostAppCredentialsSchema)
    .mutation(({ ctx, input }) => createHostApp(ctx, input)),

  update: procedure("admin", "PUT /host-apps/{id}", "Change a host app")
    .input(hostAppInputSchema.extend({ id: idSchema }))
    .output(hostAppSchema)
    .mutation(({ ctx, input }) => updateHostApp(ctx, input)),

  replaceSecret: procedure("admin", "POST /host-apps/{id}/secret", "Replace a host app's client secret, at once")
    .input(z.object({ id: idSchema }))
    .output(hostAppCredentialsSchema)
    .mutation(({ ctx, input }) => replaceHostAppSecret(ctx, input.id)),

  remove: procedure("admin", "DELETE /host-apps/{id}", "Remove a host app, and end its visits")
    .input(z.object({ id: idSchema }))
    .output(doneSchema)
    .mutation(({ ctx, input }) => removeHostApp(ctx, input.id)),

  // For a member's start page in the console.
  memberLinks: procedure("session")
    .input(noInput)
    .output(z.object({ items: z.array(memberLinkSchema) }))
    .query(({ ctx }) => listMemberLinks(ctx.db.read, ctx.caller.person.id)),
});
