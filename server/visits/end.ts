import { and, eq, isNull, lte, type SQL, sql } from "drizzle-orm";
import type { Person } from "../../shared/schemas.ts";
import type { VisitEndCause } from "../../shared/visit.ts";
import { type Actor, SYSTEM } from "../audit/draft.ts";
import { prepared, type Tx } from "../db/orm.ts";
import { logoutNotices } from "../oidc/tables.ts";
import type { Services } from "../services.ts";
import { findVisits } from "./detail.ts";
import { type VisitRow, visits } from "./tables.ts";

const EXPIRIES_PER_WRITE = 200;

const markEnded = prepared((db) =>
  db
    .update(visits)
    .set({ endedAt: sql`${sql.placeholder("endedAt")}`, endCause: sql`${sql.placeholder("cause")}` })
    .where(eq(visits.id, sql.placeholder("id")))
    .prepare(),
);

/** The only way that a visit ends: it is recorded, and the host is told. Its state must be read in this write. */
export async function endVisit(
  tx: Tx,
  { visit, person }: { visit: Pick<VisitRow, "id" | "tenantId" | "clientId" | "expiresAt">; person: Person },
  by: Actor,
  askedCause: VisitEndCause,
): Promise<void> {
  const hasLapsed = visit.expiresAt <= tx.now;
  const [actor, cause] = hasLapsed ? [SYSTEM, "expired"] : [by, askedCause];
  await markEnded(tx).run({ id: visit.id, endedAt: Math.min(tx.now, visit.expiresAt), cause });
  if (visit.clientId !== null) {
    await tx
      .insert(logoutNotices)
      .values({ clientId: visit.clientId, visitId: visit.id, createdAt: tx.now, dueAt: tx.now });
  }
  const endedOwn = actor.type === "user" && actor.id === person.id;
  tx.record({
    action: "visit.end",
    tenantId: visit.tenantId,
    visitId: visit.id,
    actor,
    user: endedOwn ? undefined : person,
    details: { cause },
  });
}

/** Ends the open visits that meet all the conditions, and gives their number. */
export async function endVisits(
  tx: Tx,
  conditions: [SQL, ...(SQL | undefined)[]],
  actor: Actor,
  cause: VisitEndCause,
): Promise<number> {
  const open = await findVisits(tx, and(isNull(visits.endedAt), ...conditions));
  for (const detail of open) await endVisit(tx, detail, actor, cause);
  return open.length;
}

/** Expired tokens are refused without this. It writes the end into the log, and tells the host. */
export async function endExpiredVisits({ db, now }: Services): Promise<void> {
  const expired = and(isNull(visits.endedAt), lte(visits.expiresAt, now()));
  while (await db.read.select({ id: visits.id }).from(visits).where(expired).limit(1).get()) {
    await db.write(async (tx) => {
      const due = await findVisits(tx, expired, { orderBy: [sql`${visits.expiresAt}`], limit: EXPIRIES_PER_WRITE });
      for (const detail of due) await endVisit(tx, detail, SYSTEM, "expired");
    });
  }
}
