import type { VNode } from "preact";
import { useLocation } from "preact-iso/router";
import { api } from "../../api.ts";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";
import { Picker } from "../../blocks/picker.tsx";
import { consultantHref } from "../../links.ts";
import { readScope, ScopeFields } from "./scope.tsx";
import { readTerms, TermsFields } from "./terms.tsx";

export function NewConsultantDialog({ onClose }: { onClose(): void }): VNode {
  const { route } = useLocation();
  async function create(form: FormValues): Promise<void> {
    const [userId] = form.all("userId");
    if (userId === undefined) throw new Error("User: Choose who becomes a consultant");
    const { id } = await api.consultants.create.mutate({ userId, ...readScope(form), ...readTerms(form) });
    route(consultantHref(id));
  }
  return (
    <FormDialog
      title="Add a consultant"
      submitLabel="Add consultant"
      done="The consultant is added."
      wide
      onSubmit={create}
      onClose={onClose}
    >
      <div class="columns">
        <Picker
          label="User"
          searchLabel="Search users"
          name="userId"
          single
          hint="Invite someone new under Users first."
          emptyText="Nobody is left to choose."
          search={(name) => api.consultants.candidates.query({ name, withAdmins: true })}
        />
        <ScopeFields />
      </div>
      <TermsFields />
    </FormDialog>
  );
}
