import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { CheckboxField } from "../../../../shared/ui/field.tsx";
import { api } from "../../api.ts";
import type { FormValues } from "../../blocks/form-values.ts";
import { Picker } from "../../blocks/picker.tsx";

/** Tenants, or all of them. The picker stays while hidden, so that a look at "all" loses no choice. */
export function ScopeFields({ consultantId }: { consultantId?: string }): VNode {
  const [isAll, setAll] = useState(false);
  return (
    <div class="stack">
      <div hidden={isAll}>
        <Picker
          label="Tenants"
          name="tenantIds"
          hint={consultantId === undefined ? "You can also assign them later." : undefined}
          emptyText="There are no tenants to add."
          search={(name) =>
            consultantId === undefined
              ? api.directory.listTenants.query({ name })
              : api.consultants.ungrantedTenants.query({ id: consultantId, name })
          }
        />
      </div>
      <CheckboxField
        label="All tenants, future ones included"
        name="allTenants"
        checked={isAll}
        onChange={(event) => setAll(event.currentTarget.checked)}
      />
    </div>
  );
}

export function readScope(form: FormValues): { allTenants: true } | { tenantIds: string[] } {
  return form.checked("allTenants") ? { allTenants: true } : { tenantIds: form.all("tenantIds") };
}
