import { z } from "zod";
import { doneSchema, idSchema, pageOf, pageShape, timeSchema } from "../../shared/schemas.ts";
import { procedure, router } from "../api/trpc.ts";
import {
  createWebhook,
  pauseWebhook,
  removeWebhook,
  replaceWebhookSecret,
  resendEvents,
  resumeWebhook,
  updateWebhook,
} from "./commands.ts";
import { listWebhooks } from "./queries.ts";
import { webhookInputSchema, webhookSchema, webhookWithSecretSchema } from "./schemas.ts";

const byId = z.object({ id: idSchema });

export const webhooksRouter = router({
  list: procedure("admin", "GET /webhooks", "List the webhooks with their state, oldest first")
    .input(z.object(pageShape))
    .output(pageOf(webhookSchema))
    .query(({ ctx, input }) => listWebhooks(ctx, input)),

  create: procedure("admin", "POST /webhooks", "Add a webhook. Its signing secret is shown this once")
    .input(webhookInputSchema)
    .output(webhookWithSecretSchema)
    .mutation(({ ctx, input }) => createWebhook(ctx, input)),

  update: procedure("admin", "PUT /webhooks/{id}", "Change a webhook")
    .input(webhookInputSchema.extend({ id: idSchema }))
    .output(webhookSchema)
    .mutation(({ ctx, input }) => updateWebhook(ctx, input)),

  pause: procedure("admin", "POST /webhooks/{id}/pause", "Hold a webhook's events back")
    .input(byId)
    .output(webhookSchema)
    .mutation(({ ctx, input }) => pauseWebhook(ctx, input.id)),

  resume: procedure("admin", "POST /webhooks/{id}/resume", "Resume a paused webhook, or retry a failing one now")
    .input(byId)
    .output(webhookSchema)
    .mutation(({ ctx, input }) => resumeWebhook(ctx, input.id)),

  resend: procedure("admin", "POST /webhooks/{id}/resend", "Send the log's events again, from a time on")
    .input(byId.extend({ from: timeSchema }))
    .output(webhookSchema)
    .mutation(({ ctx, input }) => resendEvents(ctx, input)),

  replaceSecret: procedure("admin", "POST /webhooks/{id}/secret", "Replace the secret. The old one signs too for a day")
    .input(byId)
    .output(webhookWithSecretSchema)
    .mutation(({ ctx, input }) => replaceWebhookSecret(ctx, input.id)),

  remove: procedure("admin", "DELETE /webhooks/{id}", "Remove a webhook")
    .input(byId)
    .output(doneSchema)
    .mutation(({ ctx, input }) => removeWebhook(ctx, input.id)),
});
