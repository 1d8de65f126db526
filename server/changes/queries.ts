import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../shared/change.ts";
import type { Page, PageRequest } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { type EventRow, events } from "../audit/tables.ts";
import type { SessionCaller, VisitCaller } from "../auth/caller.ts";
import type { Db } from "../db/orm.ts";
import { keyset } from "../db/paging.ts";
import { ERASED_NAME } from "../erasure/tables.ts";
import { ownVisit } from "../visits/own-visit.ts";

// A literal, so that the planner can use the partial index.
const isChange = sql`${events.action} = 'change.report'`;

export function changeOf(event: EventRow): Change {
  const { id, action, at, byConsultant } = JSON.parse(event.details);
  const person = JSON.parse(event.actorFields ?? "{}");
  const actedAs = event.userId !== null;
  const seen = actedAs ? JSON.parse(event.userFields ?? "{}") : person;
  return {
    id,
    action,
    target: String(event.target),
    at,
    summary: person.summary ?? null,
    details: person.details ?? null,
    visitId: String(event.visitId),
    actor: {
      id: String(event.userId ?? event.actorId),
      name: seen.name ?? ERASED_NAME,
      ...(byConsultant && { consultantEmail: person.email ?? ERASED_NAME }),
      actedAs,
    },
  };
}

async function pageOfChanges(db: Db, which: SQL | undefined, request: PageRequest): Promise<Page<Change>> {
  const where = and(isChange, which);
  // The position among all events would tell a tenant how busy the others are, so cursors hold the chain's own.
  const keys = keyset(request, [events.seq], "desc");
  const rows = await db
    .select()
    .from(events)
    .where(and(where, keys.after))
    .orderBy(...keys.orderBy)
    .limit(keys.limit);
  return keys.page(rows, await db.$count(events, where), (row) => [row.seq], changeOf);
}

export function listChanges(
  { db, caller }: CallerContext<VisitCaller>,
  { target, ...request }: PageRequest & { target?: string | undefined },
): Promise<Page<Change>> {
  const inTenant = eq(events.chain, caller.visit.tenantId);
  if (target === undefined) return pageOfChanges(db.heavy, inTenant, request);
  return pageOfChanges(db.read, and(inTenant, eq(events.target, target)), request);
}

export async function listOwnChanges(
  { db, caller }: CallerContext<SessionCaller>,
  { visitId, ...request }: PageRequest & { visitId: string },
): Promise<Page<Change>> {
  const { visit } = await ownVisit(db.read, caller.person.id, visitId);
  return pageOfChanges(db.read, eq(events.visitId, visit.id), request);
}
