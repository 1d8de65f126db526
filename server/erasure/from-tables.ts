import { randomUUID } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { eraseFromRequests } from "../approvals/erase.ts";
import type { Tx } from "../db/orm.ts";
import { users } from "../directory/tables.ts";
import { searchNameOf } from "../directory/users.ts";
import { archivedFiles, documentActivity, documentFolders } from "../documents/tables.ts";
import { mailOutbox } from "../mail/tables.ts";
import { authorizationCodes } from "../oidc/tables.ts";
import { forgetCredentials } from "../users/shut-out.ts";
import { preparedVisits } from "../visits/tables.ts";
import { ERASED_NAME } from "./tables.ts";

/** Everything but the log and the connections. The user's row stays, with nothing but its id, because history refers to it. */
export async function eraseFromTables(tx: Tx, userId: string): Promise<void> {
  // No mail can reach the reserved domain `invalid`.
  const email = `${randomUUID().slice(0, 13)}@erased.invalid`;
  await tx
    .update(users)
    .set({
      email,
      name: ERASED_NAME,
      searchName: searchNameOf({ name: ERASED_NAME, email }),
      language: "en",
      role: null,
    })
    .where(eq(users.id, userId));
  await forgetCredentials(tx, userId);
  await eraseFromRequests(tx, userId);

  // A visit that has not begun holds its reason.
  await tx.delete(preparedVisits).where(eq(preparedVisits.personId, userId));
  const { intent } = authorizationCodes;
  await tx
    .delete(authorizationCodes)
    .where(sql`${userId} in (${intent} ->> 'personId', ${intent} ->> '$.request.personId')`);

  for (const table of [documentFolders, documentActivity, mailOutbox]) {
    await tx.delete(table).where(eq(table.userId, userId));
  }
  await tx.update(archivedFiles).set({ archivedBy: null }).where(eq(archivedFiles.archivedBy, userId));
}
