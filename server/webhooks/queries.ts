import { and, count, eq, gt, not, type SQL, sql } from "drizzle-orm";
import { notFound } from "../../shared/errors.ts";
import type { Page, PageRequest } from "../../shared/schemas.ts";
import { events } from "../audit/tables.ts";
import { type Db, isOneOf } from "../db/orm.ts";
import { keyset } from "../db/paging.ts";
import type { Storage } from "../services.ts";
import { isoTime } from "../time.ts";
import { STALLED_AFTER_FAILURES } from "./backoff.ts";
import type { Webhook } from "./schemas.ts";
import { unsealUrl } from "./sealed.ts";
import { type WebhookRow, webhooks } from "./tables.ts";

const MOST_COUNTED = 10_000;

/** A condition on `events`: those that the endpoint wants and has not had. */
export function isWaitingFor({ position, deliveredAhead, actions, tenantId }: WebhookRow): SQL | undefined {
  return and(
    gt(events.id, position),
    not(isOneOf(events.id, deliveredAhead)),
    actions.length > 0 ? isOneOf(events.action, actions) : undefined,
    // The plus keeps the planner from reading the tenant's whole chain by its index.
    tenantId === null ? undefined : sql`+${events.chain} = ${tenantId}`,
  );
}

export async function requireWebhook(db: Db, id: string): Promise<WebhookRow> {
  const row = await db.select().from(webhooks).where(eq(webhooks.id, id)).get();
  if (!row) throw notFound("webhook", id);
  return row;
}

function stateOf({ paused, failures }: WebhookRow): Webhook["state"] {
  if (paused) return "paused";
  if (failures === 0) return "active";
  return failures < STALLED_AFTER_FAILURES ? "retrying" : "stalled";
}

export async function describeWebhook(storage: Storage, row: WebhookRow): Promise<Webhook> {
  const db = storage.db.heavy;
  const waiting = db.select({ id: events.id }).from(events).where(isWaitingFor(row)).limit(MOST_COUNTED);
  const { id, name, format, actions, tenantId, failure } = row;
  return {
    ...{ id, name, format, actions, tenantId, failure },
    url: await unsealUrl(storage.keys, row),
    hasAuthorization: row.sealedAuthorization !== null,
    state: stateOf(row),
    waiting: (await db.select({ total: count() }).from(waiting.as("waiting")).get())?.total ?? 0,
    lastDeliveredAt: isoTime(row.lastDeliveredAt),
    failingSince: isoTime(row.failingSince),
    nextAttemptAt: row.failures > 0 && !row.paused ? isoTime(row.dueAt) : null,
  };
}

export async function listWebhooks(storage: Storage, request: PageRequest): Promise<Page<Webhook>> {
  const db = storage.db.heavy;
  const paging = keyset(request, [webhooks.id]);
  const rows = await db
    .select()
    .from(webhooks)
    .where(paging.after)
    .orderBy(...paging.orderBy)
    .limit(paging.limit);
  const described = await Promise.all(rows.map((row) => describeWebhook(storage, row)));
  return paging.page(
    described,
    await db.$count(webhooks),
    ({ id }) => [id],
    (webhook) => webhook,
  );
}
