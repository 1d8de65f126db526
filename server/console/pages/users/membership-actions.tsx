import type { VNode } from "preact";
import { Button } from "../../../../shared/ui/button.tsx";
import { TextField } from "../../../../shared/ui/field.tsx";
import { api } from "../../api.ts";
import { confirmAction, openDialog } from "../../blocks/dialogs.tsx";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";

interface MembershipForm {
  title: string;
  submitLabel: string;
  /** What is known already. The picker supplies the other side. */
  known: { id?: string; tenantId?: string; role?: string };
  picker?: VNode;
}

export function openMembershipForm({ known, picker, ...dialog }: MembershipForm): void {
  async function save(form: FormValues): Promise<void> {
    const { id = form.all("id")[0], tenantId = form.all("tenantId")[0] } = known;
    if (id === undefined) throw new Error("id: Choose a user");
    if (tenantId === undefined) throw new Error("tenantId: Choose a tenant");
    await api.users.setMembership.mutate({ id, tenantId, role: form.text("role") });
  }
  openDialog((close) => (
    <FormDialog {...dialog} done="The membership is saved." onSubmit={save} onClose={close}>
      {picker}
      <TextField
        label="Role"
        name="role"
        hint="As the host app names it. The role admin makes a tenant admin."
        defaultValue={known.role ?? "member"}
        required
      />
    </FormDialog>
  ));
}

interface MembershipActionsProps {
  id: string;
  tenantId: string;
  role: string;
  /** Tells the row from the others: "in Alder Logistics", or "of Noah Example". */
  which: string;
}

/** One user's membership in one tenant, on the page of either. */
export function MembershipActions({ id, tenantId, role, which }: MembershipActionsProps): VNode {
  const edit = (): void =>
    openMembershipForm({ title: `Role ${which}`, submitLabel: "Save", known: { id, tenantId, role } });
  const remove = (): void =>
    confirmAction({
      title: `Remove the membership ${which}?`,
      body: "Their visits in the tenant end at once. A sync from the host app may bring the membership back.",
      confirmLabel: "Remove membership",
      danger: true,
      action: () => api.users.removeMembership.mutate({ id, tenantId }),
      done: "The membership is removed.",
    });
  return (
    <>
      <Button small aria-label={`Edit role ${which}`} onClick={edit}>
        Edit
      </Button>
      <Button small aria-label={`Remove membership ${which}`} onClick={remove}>
        Remove
      </Button>
    </>
  );
}
