import type { VNode } from "preact";
import type { Policy } from "../../../../shared/approval.ts";
import { describeMinutes } from "../../../../shared/approval-labels.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { Button } from "../../../../shared/ui/button.tsx";
import { CheckboxField, TextField } from "../../../../shared/ui/field.tsx";
import { api } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { openDialog } from "../../blocks/dialogs.tsx";
import { Facts } from "../../blocks/facts.tsx";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";
import { Loaded } from "../../blocks/loaded.tsx";
import { Section } from "../../blocks/section.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { useMe } from "../../session.ts";

/** Only what the person changed, so that a dialog left open undoes nothing that another admin has set since. */
function changesOf(form: FormValues, shown: Policy): Partial<Policy> {
  const typed: Policy = {
    approval: form.checked("approval") ? "required" : "none",
    allowEmergency: form.checked("allowEmergency"),
    readOnly: form.checked("readOnly"),
    allowImpersonation: form.checked("allowImpersonation"),
    longestVisitMinutes: form.optional("longestVisitMinutes") === null ? null : form.number("longestVisitMinutes"),
  };
  return Object.fromEntries(Object.entries(typed).filter(([name, value]) => value !== shown[name as keyof Policy]));
}

function editPolicy(id: string, policy: Policy): void {
  openDialog((close) => (
    <FormDialog
      title="Change the policy"
      description="It holds at once: a live visit that it no longer allows ends or is shortened."
      submitLabel="Save"
      done="The policy is saved."
      onSubmit={(form) => api.policies.set.mutate({ id, ...changesOf(form, policy) })}
      onClose={close}
    >
      <CheckboxField
        label="Require approval"
        name="approval"
        hint="A consultant must ask, and one of the tenant's admins must approve."
        defaultChecked={policy.approval === "required"}
      />
      <CheckboxField
        label="Allow emergency entry"
        name="allowEmergency"
        hint={`Consultants with that right may enter without approval, for up to ${describeMinutes(LIMITS.emergencyVisitMinutes)}. The visit is marked as an emergency.`}
        defaultChecked={policy.allowEmergency}
      />
      <CheckboxField
        label="Read-only"
        name="readOnly"
        hint="Consultants can look, and change nothing."
        defaultChecked={policy.readOnly}
      />
      <CheckboxField
        label="Allow acting as a user"
        name="allowImpersonation"
        hint="The log names the consultant all the same."
        defaultChecked={policy.allowImpersonation}
      />
      <TextField
        label="Longest visit, in minutes"
        name="longestVisitMinutes"
        type="number"
        min={1}
        max={720}
        hint="Extensions included. Leave it empty for no limit of the tenant's own."
        defaultValue={String(policy.longestVisitMinutes ?? "")}
      />
    </FormDialog>
  ));
}

export function TenantPolicy({ id }: DetailProps): VNode {
  const mayChange = useMe().role !== "auditor";
  const query = useQuery(() => api.policies.get.query({ id }), [id]);
  return (
    <Loaded query={query}>
      {(policy) => (
        <Section
          title="Policy"
          description="It binds every consultant's visit. Each change is in the tenant's log."
          actions={
            mayChange && (
              <Button icon="edit" onClick={() => editPolicy(id, policy)}>
                Change policy
              </Button>
            )
          }
          card
        >
          <Facts
            facts={{
              Approval: policy.approval === "required" ? "Required" : "Not required",
              "Emergency entry": policy.allowEmergency ? "Allowed" : "Not allowed",
              Rights: policy.readOnly ? "Read-only" : "As each grant says",
              "Acting as a user": policy.allowImpersonation ? "Allowed" : "Not allowed",
              "Longest visit": policy.longestVisitMinutes
                ? describeMinutes(policy.longestVisitMinutes)
                : "As the vendor allows",
            }}
          />
        </Section>
      )}
    </Loaded>
  );
}
