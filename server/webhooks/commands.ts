import { randomBytes } from "node:crypto";
import { eq, gte, min } from "drizzle-orm";
import { LanyardError } from "../../shared/errors.ts";
import type { EventDetails } from "../../shared/events.ts";
import { LIMITS } from "../../shared/limits.ts";
import { DONE } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { lastEventId } from "../audit/last-event.ts";
import { events } from "../audit/tables.ts";
import { actorOf } from "../auth/caller.ts";
import { newId } from "../auth/secrets.ts";
import type { Tx } from "../db/orm.ts";
import { requireTenant } from "../directory/lookup.ts";
import { describeWebhook, requireWebhook } from "./queries.ts";
import type { Webhook, WebhookInput, WebhookWithSecret } from "./schemas.ts";
import { authorizationContext, sealUrl, secretContext, unsealUrl } from "./sealed.ts";
import { type WebhookRow, webhooks } from "./tables.ts";

const NOT_FAILING = { failures: 0, failure: null, failingSince: null, dueAt: 0 };

function newSigningSecret(): string {
  return `whsec_${randomBytes(32).toString("base64")}`;
}

/** Only the origin goes into the log, since a path or query can hold a token. */
function loggable({ url, name, format, actions, tenantId }: WebhookInput): EventDetails {
  return { name, origin: new URL(url).origin, format, actions, tenantId };
}

export async function createWebhook(ctx: CallerContext, input: WebhookInput): Promise<WebhookWithSecret> {
  const { db, keys, caller } = ctx;
  const secret = newSigningSecret();
  const { authorization, url, ...fields } = input;
  const row = await db.write(async (tx) => {
    if ((await tx.$count(webhooks)) >= LIMITS.webhooks)
      throw new LanyardError("conflict", `There can be at most ${LIMITS.webhooks} webhooks.`);
    if (fields.tenantId !== null) await requireTenant(tx, fields.tenantId);
    const id = newId(tx.now);
    await tx.insert(webhooks).values({
      id,
      ...fields,
      paused: false,
      sealedUrl: sealUrl(keys, id, url),
      sealedSecret: keys.seal(secret, secretContext(id)),
      sealedAuthorization: authorization && keys.seal(authorization, authorizationContext(id)),
      createdAt: tx.now,
      position: await lastEventId(tx),
      deliveredAhead: [],
    });
    tx.record({ action: "webhook.create", actor: actorOf(caller), target: id, details: loggable(input) });
    return requireWebhook(tx, id);
  });
  return { ...(await describeWebhook(ctx, row)), secret };
}

async function change(
  ctx: CallerContext,
  id: string,
  details: EventDetails,
  changesOf: (row: WebhookRow, tx: Tx) => Promise<Partial<WebhookRow>> | Partial<WebhookRow>,
): Promise<Webhook> {
  const changed = await ctx.db.write(async (tx) => {
    const row = await requireWebhook(tx, id);
    const changes = await changesOf(row, tx);
    await tx.update(webhooks).set(changes).where(eq(webhooks.id, id));
    tx.record({ action: "webhook.update", actor: actorOf(ctx.caller), target: id, details });
    return { ...row, ...changes };
  });
  return describeWebhook(ctx, changed);
}

/** The position stays, so what could not be delivered goes to the new URL. */
export function updateWebhook(ctx: CallerContext, { id, ...input }: WebhookInput & { id: string }): Promise<Webhook> {
  const { authorization, url, ...fields } = input;
  return change(ctx, id, loggable(input), async (row, tx) => {
    if (fields.tenantId !== null) await requireTenant(tx, fields.tenantId);
    const changesOrigin = new URL(await unsealUrl(ctx.keys, row)).origin !== new URL(url).origin;
    // Otherwise anyone who may edit could have the stored credential sent to them.
    if (authorization === undefined && row.sealedAuthorization && changesOrigin)
      throw new LanyardError(
        "bad_input",
        "authorization: Must be given again, or removed, when the URL's origin changes",
      );
    const sealedAuthorization =
      authorization === undefined
        ? row.sealedAuthorization
        : authorization && ctx.keys.seal(authorization, authorizationContext(id));
    return { ...fields, sealedUrl: sealUrl(ctx.keys, id, url), sealedAuthorization, ...NOT_FAILING };
  });
}

export function pauseWebhook(ctx: CallerContext, id: string): Promise<Webhook> {
  return change(ctx, id, { paused: true }, () => ({ paused: true }));
}

/** An endpoint that was failing counts as such until it has taken an event. */
export function resumeWebhook(ctx: CallerContext, id: string): Promise<Webhook> {
  return change(ctx, id, { paused: false }, () => ({ paused: false, dueAt: 0 }));
}

/** The position only moves back, so that nothing can be skipped. */
export async function resendEvents(ctx: CallerContext, { id, from }: { id: string; from: string }): Promise<Webhook> {
  const first = await ctx.db.heavy
    .select({ id: min(events.id) })
    .from(events)
    .where(gte(events.at, Date.parse(from)))
    .get();
  const position = (first?.id ?? Number.POSITIVE_INFINITY) - 1;
  return change(ctx, id, { resendFrom: from }, (row) => ({
    position: Math.min(row.position, position),
    deliveredAhead: row.deliveredAhead.filter((eventId) => eventId <= position),
    dueAt: 0,
  }));
}

export async function replaceWebhookSecret(ctx: CallerContext, id: string): Promise<WebhookWithSecret> {
  const secret = newSigningSecret();
  const webhook = await change(ctx, id, { secretReplaced: true }, (row, tx) => ({
    sealedSecret: ctx.keys.seal(secret, secretContext(id)),
    sealedPreviousSecret: row.sealedSecret,
    secretReplacedAt: tx.now,
  }));
  return { ...webhook, secret };
}

export function removeWebhook({ db, caller }: CallerContext, id: string): Promise<typeof DONE> {
  return db.write(async (tx) => {
    const { name } = await requireWebhook(tx, id);
    await tx.delete(webhooks).where(eq(webhooks.id, id));
    tx.record({ action: "webhook.remove", actor: actorOf(caller), target: id, details: { name } });
    return DONE;
  });
}
