import type { VNode } from "preact";
import { Button } from "../../../../shared/ui/button.tsx";
import { CheckboxField } from "../../../../shared/ui/field.tsx";
import { api, type Outputs } from "../../api.ts";
import { confirmAction, openDialog } from "../../blocks/dialogs.tsx";
import { FormDialog } from "../../blocks/form.tsx";
import { assignTenants } from "./grant-dialogs.tsx";

export type Consultant = Outputs["consultants"]["get"];

function edit({ id, name, mayImpersonate, mayEnterInEmergency }: Consultant): void {
  openDialog((close) => (
    <FormDialog
      title={`Edit ${name}`}
      submitLabel="Save"
      done="The consultant is saved."
      onSubmit={(form) =>
        api.consultants.update.mutate({
          id,
          mayImpersonate: form.checked("mayImpersonate"),
          mayEnterInEmergency: form.checked("mayEnterInEmergency"),
        })
      }
      onClose={close}
    >
      <CheckboxField
        label="May act as a user"
        name="mayImpersonate"
        hint="In tenants that allow it. Turning it off ends any visit on which they are doing so."
        defaultChecked={mayImpersonate}
      />
      <CheckboxField
        label="May enter in an emergency"
        name="mayEnterInEmergency"
        hint="Without waiting for the customer's approval, in tenants that allow it."
        defaultChecked={mayEnterInEmergency}
      />
    </FormDialog>
  ));
}

function revokeAll({ id, name }: Consultant): void {
  confirmAction({
    title: `Revoke all access of ${name}?`,
    body: "Every grant is revoked, and their live visits end at once. Their history stays.",
    confirmLabel: "Revoke all access",
    danger: true,
    action: () => api.consultants.revokeAll.mutate({ id }),
    done: "All access is revoked.",
  });
}

function remove({ id, name }: Consultant): void {
  confirmAction({
    title: `Remove ${name} as a consultant?`,
    body: "Every grant is revoked, and their visits and waiting requests end at once. Unless they are an admin, their document connections are wiped. Their history stays. They remain a user: to keep them from logging in, deactivate them on their user page.",
    confirmLabel: "Remove consultant",
    danger: true,
    action: () => api.consultants.remove.mutate({ id }),
    done: `${name} is no longer a consultant.`,
  });
}

export function ConsultantActions({ consultant }: { consultant: Consultant }): VNode {
  return (
    <>
      <Button icon="edit" onClick={() => edit(consultant)}>
        Edit
      </Button>
      {(consultant.allTenants || consultant.tenantCount > 0) && (
        <Button onClick={() => revokeAll(consultant)}>Revoke all</Button>
      )}
      <Button onClick={() => remove(consultant)}>Remove consultant</Button>
      {!consultant.allTenants && (
        <Button variant="primary" icon="plus" onClick={() => assignTenants(consultant)}>
          Assign tenants
        </Button>
      )}
    </>
  );
}
