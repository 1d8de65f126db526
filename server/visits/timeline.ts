import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { changeSchema } from "../../shared/change.ts";
import type { Page, PageRequest } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { eventData } from "../audit/event-data.ts";
import { loggedEventSchema } from "../audit/schemas.ts";
import { type EventRow, events } from "../audit/tables.ts";
import { changeOf } from "../changes/queries.ts";
import { keyset } from "../db/paging.ts";
import { isoTime } from "../time.ts";
import { overseenVisit } from "./overseen.ts";

export const timelineEntrySchema = loggedEventSchema
  .pick({ seq: true, at: true, action: true, outcome: true, actor: true, user: true, details: true })
  .extend({ reason: z.string().nullable(), change: changeSchema.nullable() });
type TimelineEntry = z.infer<typeof timelineEntrySchema>;

function entryOf(event: EventRow): TimelineEntry {
  const { seq, action, outcome, actor, user, details, personal } = eventData(event);
  const reason = typeof personal.reason === "string" ? personal.reason : null;
  const change = action === "change.report" ? changeOf(event) : null;
  return { seq, at: isoTime(event.at), action, outcome, actor, user, reason, details, change };
}

export async function readTimeline(
  { db, caller }: CallerContext,
  input: PageRequest & { id: string },
): Promise<Page<TimelineEntry>> {
  const { visit } = await overseenVisit(db.read, caller, input.id);
  // The plus keeps the planner on the visit's index: the chain's would walk all of the tenant's events.
  const where = and(eq(events.visitId, visit.id), eq(sql`+${events.chain}`, visit.tenantId));
  const keys = keyset(input, [events.seq]);
  const rows = await db.read
    .select()
    .from(events)
    .where(and(where, keys.after))
    .orderBy(...keys.orderBy)
    .limit(keys.limit);
  return keys.page(rows, await db.read.$count(events, where), (row) => [row.seq], entryOf);
}
