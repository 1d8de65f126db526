import { eq } from "drizzle-orm";
import { LanyardError } from "../../shared/errors.ts";
import type { Actor } from "../audit/draft.ts";
import { consultants } from "../consultants/tables.ts";
import type { Tx } from "../db/orm.ts";
import { type StaffRole, type UserRow, users } from "../directory/tables.ts";
import { admitToStaff } from "./admit-to-staff.ts";
import { requireAnAdminRemains } from "./last-admin.ts";
import { dropLinksCreatedBy, dropPasswordLink } from "./password-links.ts";
import { releaseFromStaff } from "./release-from-staff.ts";

/** The only way that a staff role is given or taken. */
export async function assignRole(tx: Tx, user: UserRow, role: StaffRole | null, actor: Actor): Promise<void> {
  if (role === user.role) return;
  if (role === "auditor" && (await tx.$count(consultants, eq(consultants.id, user.id))) > 0)
    throw new LanyardError("conflict", `${user.email} is a consultant, and auditors only read.`);
  const event = { action: "role.set", actor, user, details: { role } } as const;
  await tx.update(users).set({ role }).where(eq(users.id, user.id));
  tx.record(event);
  if (user.role === "admin") {
    await requireAnAdminRemains(tx, event);
    await dropLinksCreatedBy(tx, user.id);
    // It may be a recovery link, which no rule for staff binds.
    await dropPasswordLink(tx, user.id);
  }
  if (role === null) await releaseFromStaff(tx, user.id, actor);
  else await admitToStaff(tx, user, actor);
}
