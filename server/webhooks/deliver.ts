import { and, eq, lt, lte, type SQL, sql } from "drizzle-orm";
import { SYSTEM } from "../audit/draft.ts";
import { events } from "../audit/tables.ts";
import type { Tx } from "../db/orm.ts";
import { finishAll } from "../jobs/finish-all.ts";
import type { Services } from "../services.ts";
import { pauseAfter, STALLED_AFTER_FAILURES } from "./backoff.ts";
import type { Failure } from "./post.ts";
import { LEASE_MS, type Round, sendRound } from "./round.ts";
import { type WebhookRow, webhooks } from "./tables.ts";

const GONE = 410;

function isDue(now: number): SQL | undefined {
  return and(
    eq(webhooks.paused, false),
    lte(webhooks.dueAt, now),
    lte(webhooks.leasedUntil, now),
    lt(webhooks.position, sql`(select max(id) from ${events})`),
  );
}

/** Works off each endpoint that has events waiting and that no node is serving. */
export async function deliverWebhooks(services: Services, stopping: AbortSignal): Promise<void> {
  const due = await services.db.read.select({ id: webhooks.id }).from(webhooks).where(isDue(services.now()));
  await finishAll(due.map(({ id }) => workOff(services, id, stopping)));
}

async function workOff(services: Services, id: string, stopping: AbortSignal): Promise<void> {
  const { db, log } = services;
  while (!stopping.aborted) {
    const [leased] = await db.write((tx) =>
      tx
        .update(webhooks)
        .set({ leasedUntil: tx.now + LEASE_MS })
        .where(and(eq(webhooks.id, id), isDue(tx.now)))
        .returning(),
    );
    if (!leased) return;
    const round = await sendRound(services, leased, stopping);
    await db.write((tx) => saveRound(tx, leased, round));
    if (round.failure) return log.warn({ webhook: id, failure: round.failure.message }, "A webhook was not delivered");
    // Under steady load, waiting for the next run gathers events into fewer rounds.
    if (round.isCaughtUp) return;
  }
}

async function saveRound(tx: Tx, leased: WebhookRow, round: Round): Promise<void> {
  const stillLeased = and(eq(webhooks.id, leased.id), eq(webhooks.leasedUntil, leased.leasedUntil));
  const current = await tx.select().from(webhooks).where(stillLeased).get();
  if (!current) return;
  const { position, deliveredAhead, hasDelivered, failure } = round;
  // An admin may have moved the position back, or changed the webhook, during the round.
  await tx
    .update(webhooks)
    .set({
      leasedUntil: 0,
      ...(current.position === leased.position && { position, deliveredAhead }),
      ...(hasDelivered && { lastDeliveredAt: tx.now }),
      ...(hasDelivered && !failure && { failures: 0, failure: null, failingSince: null }),
      ...(failure &&
        current.sealedUrl === leased.sealedUrl &&
        afterFailure(tx, current, failure, position > leased.position && hasDelivered)),
    })
    .where(stillLeased);
}

function afterFailure(tx: Tx, webhook: WebhookRow, failure: Failure, hasMoved: boolean): Partial<WebhookRow> {
  // A receiver that takes some events and then asks for a pause is slow, not stalled.
  const failures = hasMoved ? 1 : webhook.failures + 1;
  const isGone = failure.status === GONE;
  if (isGone || failures === STALLED_AFTER_FAILURES) {
    const details = { name: webhook.name, failure: failure.message, paused: isGone };
    tx.record({ action: "webhook.stall", actor: SYSTEM, target: webhook.id, details });
  }
  return {
    failures,
    failure: failure.message,
    failingSince: failures === 1 ? tx.now : webhook.failingSince,
    dueAt: tx.now + pauseAfter(failures, failure.retryAfter, tx.now),
    paused: webhook.paused || isGone,
  };
}
