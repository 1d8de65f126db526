import type { VNode } from "preact";
import { SelectField, TextField } from "../../../../shared/ui/field.tsx";
import type { Outputs } from "../../api.ts";
import type { FormValues } from "../../blocks/form-values.ts";

export type User = Outputs["users"]["get"];

export function RoleField({ current }: { current: User["role"] }): VNode {
  return (
    <SelectField
      label="Staff role"
      name="role"
      defaultValue={current ?? ""}
      hint="Admins change everything. Auditors read logs and reports. Consultants need neither role."
    >
      <option value="">None</option>
      <option value="auditor">Auditor</option>
      <option value="admin">Admin</option>
    </SelectField>
  );
}

export function chosenRole(form: FormValues): User["role"] {
  const role = form.text("role");
  return role === "admin" || role === "auditor" ? role : null;
}

export function MemberRoleField({ role = "member" }: { role?: string | undefined }): VNode {
  return (
    <TextField
      label="Role"
      name="role"
      hint="As the host app names it. The role admin makes a tenant admin."
      defaultValue={role}
      required
    />
  );
}
