import { and, eq, inArray, type SQL } from "drizzle-orm";
import type { Person } from "../../shared/schemas.ts";
import type { VisitEndCause } from "../../shared/visit.ts";
import { type Actor, personActor } from "../audit/draft.ts";
import type { Tx } from "../db/orm.ts";
import { requireUser } from "../directory/lookup.ts";
import { HOUR } from "../time.ts";
import { endVisits } from "../visits/end.ts";
import { visits } from "../visits/tables.ts";
import { hashSecret, newId, newSecret } from "./secrets.ts";
import { type LoginMethod, sessions } from "./tables.ts";

export const SESSION_LIFE_MS = 12 * HOUR;

export interface NewSession {
  id: string;
  secret: string;
}

export async function startSession(
  tx: Tx,
  person: Person,
  carrier: "session" | "cookie",
  how: { method: LoginMethod; address: string },
): Promise<NewSession> {
  const session = { id: newId(tx.now), secret: newSecret(carrier) };
  await tx.insert(sessions).values({
    id: session.id,
    userId: person.id,
    [carrier === "cookie" ? "cookieHash" : "bearerHash"]: hashSecret(session.secret),
    method: how.method,
    createdAt: tx.now,
    expiresAt: tx.now + SESSION_LIFE_MS,
  });
  tx.record({
    action: "session.start",
    actor: personActor(person),
    target: session.id,
    details: { method: how.method },
    personal: { address: how.address },
  });
  return session;
}

/** Ends one of a user's sessions, or all of them, with the visits that they began. */
export async function endSessions(
  tx: Tx,
  which: { userId: string; sessionId?: string },
  actor: Actor,
  cause: VisitEndCause,
): Promise<void> {
  const chosen: SQL | undefined = and(
    eq(sessions.userId, which.userId),
    which.sessionId === undefined ? undefined : eq(sessions.id, which.sessionId),
  );
  const theirVisits = inArray(visits.sessionId, tx.select({ id: sessions.id }).from(sessions).where(chosen));
  await endVisits(tx, [eq(visits.personId, which.userId), theirVisits], actor, cause);
  const ended = await tx.delete(sessions).where(chosen).returning({ id: sessions.id });
  if (ended.length === 0) return;
  // Only at a logout is the actor sure to be the session's user.
  const user = cause === "logged_out" ? undefined : await requireUser(tx, which.userId);
  for (const { id } of ended) tx.record({ action: "session.end", actor, user, target: id, details: { cause } });
}

/** Ends the sessions that meet all the conditions, because the way that they began no longer counts. */
export async function endSessionsWhere(tx: Tx, conditions: [SQL, ...SQL[]], actor: Actor): Promise<void> {
  const chosen = await tx
    .select({ userId: sessions.userId, sessionId: sessions.id })
    .from(sessions)
    .where(and(...conditions));
  for (const session of chosen) await endSessions(tx, session, actor, "access_removed");
}
