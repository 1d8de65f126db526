import { and, eq, inArray, isNull, lt } from "drizzle-orm";
import { LanyardError } from "../../shared/errors.ts";
import type { CallerContext } from "../api/context.ts";
import { actorOf, type SessionCaller } from "../auth/caller.ts";
import { revokeAllGrants } from "../consultants/grants.ts";
import type { Database } from "../db/database.ts";
import { requireUser } from "../directory/lookup.ts";
import { replaceMemberships } from "../directory/memberships.ts";
import { dropConnections, revokeErased } from "../documents/connections/drop.ts";
import { imports } from "../import/tables.ts";
import type { Services } from "../services.ts";
import { MINUTE } from "../time.ts";
import { shutOut } from "../users/shut-out.ts";
import { eraseFromLog } from "./from-log.ts";
import { eraseFromTables } from "./from-tables.ts";
import { type Erasure, latestErasure } from "./queries.ts";
import { type ErasureRow, erasures } from "./tables.ts";

/** The first write shuts the person out and is the event. The log follows in short writes, so sign-ins go on. */
export async function erasePerson(ctx: CallerContext<SessionCaller>, userId: string): Promise<Erasure> {
  const { db, caller } = ctx;
  if (userId === caller.person.id) {
    throw new LanyardError("conflict", "You cannot erase yourself, since the event names you. Ask another admin.");
  }
  const { erasure, connections } = await db.write(async (tx) => {
    const user = await requireUser(tx, userId);
    if (await tx.$count(imports, inArray(imports.state, ["staging", "applying"]))) {
      throw new LanyardError(
        "conflict",
        "An import is under way, and could bring their data back. Try again after it.",
      );
    }
    const actor = actorOf(caller);
    await shutOut(tx, user, actor);
    await replaceMemberships(tx, user, [], actor);
    await revokeAllGrants(tx, user, actor);
    await eraseFromTables(tx, userId);
    tx.record({ action: "user.erase", actor, target: userId });
    return {
      connections: await dropConnections(tx, userId),
      erasure: await tx.insert(erasures).values({ userId, startedAt: tx.now }).returning().get(),
    };
  });
  await Promise.all([finish(db, erasure), ...connections.map((connection) => revokeErased(ctx, connection))]);
  return latestErasure(db.read, userId);
}

/** Takes over from a node that stopped half way. Two nodes at the same erasure do no harm. */
export async function finishErasures({ db, now }: Services, stopping: AbortSignal): Promise<void> {
  const isLeft = and(isNull(erasures.finishedAt), lt(erasures.startedAt, now() - MINUTE));
  for (const erasure of await db.read.select().from(erasures).where(isLeft)) await finish(db, erasure, stopping);
}

async function finish(db: Database, { id, userId }: ErasureRow, stopping?: AbortSignal): Promise<void> {
  await eraseFromLog(db, userId, stopping);
  if (stopping?.aborted) return;
  await db.write((tx) => tx.update(erasures).set({ finishedAt: tx.now }).where(eq(erasures.id, id)));
}
