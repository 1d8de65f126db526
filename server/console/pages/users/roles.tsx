import type { VNode } from "preact";
import { SelectField } from "../../../../shared/ui/field.tsx";
import type { Outputs } from "../../api.ts";
import type { FormValues } from "../../blocks/form-values.ts";

export type User = Outputs["users"]["get"];

export function RoleField({ current }: { current: User["role"] }): VNode {
  return (
    <SelectField
      label="Staff role"
      name="role"
      defaultValue={current ?? ""}
      hint="Admins change everything. Auditors read logs and reports. A consultant needs neither, and is added under Consultants."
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
