import { eq } from "drizzle-orm";
import type { Actor } from "../audit/draft.ts";
import { endSessionsWhere } from "../auth/sessions.ts";
import { sessions } from "../auth/tables.ts";
import type { Tx } from "../db/orm.ts";
import { isStaff, requireUser } from "../directory/lookup.ts";
import { dropConnections } from "../documents/connections/drop.ts";

/** Call after taking a user's staff role or removing them as a consultant, in that write. They may still have the other. */
export async function releaseFromStaff(tx: Tx, userId: string, actor: Actor): Promise<void> {
  const user = await requireUser(tx, userId);
  if (await isStaff(tx, user)) return;
  await endSessionsWhere(tx, [eq(sessions.userId, userId), eq(sessions.method, "sso")], actor);
  // An API key can now set their password, and would reach the vendor's files through their account.
  for (const { provider } of await dropConnections(tx, userId)) {
    const details = { state: "not_registered" };
    tx.record({ action: "document-connection.update", actor, user, target: provider, details });
  }
}
