import { and, eq, gt } from "drizzle-orm";
import type { CallerContext } from "../api/context.ts";
import { actorOf } from "../auth/caller.ts";
import type { Services } from "../services.ts";
import { requireOversight } from "../visits/oversight.ts";
import { EMPTY_CHAIN, VENDOR_CHAIN } from "./chain.ts";
import { signCheckpoint } from "./checkpoint.ts";
import { eventLine } from "./event-line.ts";
import { events } from "./tables.ts";

const EVENTS_PER_CHUNK = 100;

/** A tenant's chain, or without `tenantId` the vendor's own, as JSON Lines. The export is itself in it. */
export async function exportChain(ctx: CallerContext, tenantId?: string): Promise<AsyncGenerator<string>> {
  if (tenantId !== undefined) await requireOversight(ctx, tenantId);
  await ctx.db.write(async (tx) => tx.record({ action: "audit.export", tenantId, actor: actorOf(ctx.caller) }));
  return chainLines(ctx, tenantId ?? VENDOR_CHAIN);
}

/** Reads on to the chain's present end, so that the event which accounts for an erasure under way is included. */
async function* chainLines(services: Services, chain: string): AsyncGenerator<string> {
  let head = EMPTY_CHAIN;
  for (let isFull = true; isFull; ) {
    const rows = await services.db.heavy
      .select()
      .from(events)
      .where(and(eq(events.chain, chain), gt(events.seq, head.seq)))
      .orderBy(events.seq)
      .limit(EVENTS_PER_CHUNK);
    if (rows.length > 0) yield rows.map((row) => `${eventLine(row)}\n`).join("");
    head = rows.at(-1) ?? head;
    isFull = rows.length === EVENTS_PER_CHUNK;
  }
  yield `${JSON.stringify(signCheckpoint(services, chain, head))}\n`;
}
