import type { Me } from "../session.ts";

const ROLE_NAMES = { admin: "Admin", auditor: "Auditor" };

/** Null for someone who is not staff. */
export function describeStaffRoles({ role, isConsultant }: Pick<Me, "role" | "isConsultant">): string | null {
  return [role && ROLE_NAMES[role], isConsultant && "Consultant"].filter(Boolean).join(", ") || null;
}
