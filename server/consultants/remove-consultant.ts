import { eq } from "drizzle-orm";
import { DONE } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { withdrawRequestsOf } from "../approvals/close.ts";
import { actorOf } from "../auth/caller.ts";
import { endSessions } from "../auth/sessions.ts";
import { requireUser } from "../directory/lookup.ts";
import { releaseFromStaff } from "../users/release-from-staff.ts";
import { revokeAllGrants } from "./grants.ts";
import { requireConsultant } from "./queries.ts";
import { consultants } from "./tables.ts";

/** The only way that someone stops being a consultant. The user stays, and so do their grants, revoked. */
export function removeConsultant({ db, caller }: CallerContext, id: string): Promise<typeof DONE> {
  const actor = actorOf(caller);
  return db.write(async (tx) => {
    const consultant = await requireConsultant(tx, id);
    await revokeAllGrants(tx, consultant, actor);
    await withdrawRequestsOf(tx, id, actor);
    if ((await requireUser(tx, id)).role === null) await endSessions(tx, { userId: id }, actor, "access_removed");
    await tx.delete(consultants).where(eq(consultants.id, id));
    tx.record({ action: "consultant.remove", actor, user: consultant });
    await releaseFromStaff(tx, id, actor);
    return DONE;
  });
}
