import { API_KEY_SCOPES, type ApiKeyScope } from "../../../../shared/api-key-scopes.ts";
import { CheckboxField, TextField } from "../../../../shared/ui/field.tsx";
import { api } from "../../api.ts";
import { openDialog } from "../../blocks/dialogs.tsx";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";
import { showSecret } from "../../blocks/secret.tsx";

const SCOPE_HINTS: Record<ApiKeyScope, string> = {
  "directory:read": "Read tenants, users and memberships.",
  "directory:write": "Change them too, but never how staff log in.",
  "consultants:read": "Read consultants and their grants.",
  "consultants:write": "Make any user a consultant, grant and revoke access, and end visits.",
  "logs:read": "Read logs, visits and reports.",
  "events:write": "Report what was changed in a visit.",
};

async function create(form: FormValues): Promise<void> {
  const scopes = API_KEY_SCOPES.filter((scope) => form.all("scopes").includes(scope));
  const { name, secret } = await api.apiKeys.create.mutate({ name: form.text("name"), scopes });
  showSecret({
    title: `Key for ${name}`,
    description: "Send it as Authorization: Bearer.",
    label: "API key",
    value: secret,
  });
}

export function createKey(): void {
  openDialog((close) => (
    <FormDialog title="Create an API key" submitLabel="Create key" onSubmit={create} onClose={close}>
      <TextField label="Name" name="name" hint="The log shows it beside all that the key does." required />
      <fieldset name="scopes" class="field picker">
        <legend class="field-label">Scopes</legend>
        {API_KEY_SCOPES.map((scope) => (
          <CheckboxField key={scope} label={scope} name="scopes" value={scope} hint={SCOPE_HINTS[scope]} />
        ))}
      </fieldset>
    </FormDialog>
  ));
}
