import type { Person } from "../../../../shared/schemas.ts";
import { api } from "../../api.ts";
import { openDialog } from "../../blocks/dialogs.tsx";
import { FormDialog } from "../../blocks/form.tsx";
import { Picker } from "../../blocks/picker.tsx";
import { readScope, ScopeFields } from "./scope.tsx";
import { readTerms, type Terms, TermsFields } from "./terms.tsx";

export function assignTenants({ id, name }: Person): void {
  openDialog((close) => (
    <FormDialog
      title={`Assign tenants to ${name}`}
      submitLabel="Grant access"
      done="Access is granted."
      wide
      onSubmit={(form) => api.consultants.assignTenants.mutate({ id, ...readScope(form), ...readTerms(form) })}
      onClose={close}
    >
      <ScopeFields consultantId={id} />
      <TermsFields />
    </FormDialog>
  ));
}

export function assignConsultants(tenantId: string): void {
  openDialog((close) => (
    <FormDialog
      title="Assign consultants"
      submitLabel="Grant access"
      done="Access is granted."
      wide
      onSubmit={(form) =>
        api.consultants.assignToTenant.mutate({
          id: tenantId,
          consultantIds: form.all("consultantIds"),
          ...readTerms(form),
        })
      }
      onClose={close}
    >
      <Picker
        label="Consultants"
        name="consultantIds"
        emptyText="No consultant is without access."
        search={(name) => api.consultants.list.query({ name, withoutTenantId: tenantId })}
      />
      <TermsFields />
    </FormDialog>
  ));
}

/** A null tenant stands for all tenants. */
export function editGrant(title: string, consultantId: string, tenantId: string | null, terms: Terms): void {
  const scope = tenantId === null ? { allTenants: true } : { tenantIds: [tenantId] };
  openDialog((close) => (
    <FormDialog
      title={title}
      description="A new grant replaces this one, which stays in the history. A live visit that the new one does not allow is ended or shortened."
      submitLabel="Save"
      done="The grant is changed."
      onSubmit={(form) =>
        api.consultants.changeGrants.mutate({ id: consultantId, ...scope, ...readTerms(form, terms) })
      }
      onClose={close}
    >
      <TermsFields terms={terms} />
    </FormDialog>
  ));
}
