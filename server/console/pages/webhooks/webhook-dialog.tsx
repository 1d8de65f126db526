import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { EVENT_LABELS } from "../../../../shared/events.ts";
import { CheckboxField, SelectField, TextField } from "../../../../shared/ui/field.tsx";
import { api, type Outputs } from "../../api.ts";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";
import { showSecret } from "../../blocks/secret.tsx";
import "./webhooks.css";

export type Webhook = Outputs["webhooks"]["update"];

export const FORMAT_LABELS = { lanyard: "Lanyard", ocsf: "OCSF" };

export function showSigningSecret({ name, secret }: Outputs["webhooks"]["create"]): void {
  showSecret({
    title: `Secret for ${name}`,
    description: "Give it to the receiver's Standard Webhooks library, which checks each request's signature.",
    label: "Signing secret",
    value: secret,
  });
}

export function WebhookDialog({ webhook, onClose }: { webhook?: Webhook; onClose(): void }): VNode {
  const [isChoosing, setChoosing] = useState(Boolean(webhook?.actions.length));
  const [isPlainHttp, setPlainHttp] = useState(/^http:/i.test(webhook?.url ?? ""));

  async function save(form: FormValues): Promise<void> {
    const input = {
      name: form.text("name"),
      url: form.text("url"),
      format: form.text("format") as Webhook["format"],
      tenantId: form.optional("tenantId"),
      actions: form.all("actions"),
      authorization: form.checked("removeAuthorization") ? null : (form.optional("authorization") ?? undefined),
    };
    if (isChoosing && input.actions.length === 0) throw new Error("Choose at least one event.");
    if (webhook) await api.webhooks.update.mutate({ id: webhook.id, ...input });
    else showSigningSecret(await api.webhooks.create.mutate(input));
  }

  return (
    <FormDialog
      title={webhook ? `Edit ${webhook.name}` : "Add a webhook"}
      submitLabel={webhook ? "Save" : "Add webhook"}
      done={webhook && "The webhook is saved."}
      wide
      onSubmit={save}
      onClose={onClose}
    >
      <div class="columns">
        <TextField label="Name" name="name" defaultValue={webhook?.name} required />
        <TextField
          label="URL"
          name="url"
          type="url"
          placeholder="https://siem.example/lanyard"
          hint={isPlainHttp ? "Over http, names and reasons travel unencrypted." : "Redirects are not followed."}
          defaultValue={webhook?.url}
          onInput={(event) => setPlainHttp(/^http:/i.test(event.currentTarget.value))}
          required
        />
        <SelectField label="Format" name="format" defaultValue={webhook?.format ?? "lanyard"}>
          <option value="lanyard">Lanyard's own</option>
          <option value="ocsf">OCSF, for a SIEM</option>
        </SelectField>
        <TextField
          label="Authorization header"
          name="authorization"
          type="password"
          autocomplete="new-password"
          hint={
            webhook?.hasAuthorization
              ? "One is stored. Leave this empty to keep it."
              : "Optional, such as Bearer and a token."
          }
        />
        <SelectField
          label="Events"
          value={isChoosing ? "some" : "all"}
          onInput={(event) => setChoosing(event.currentTarget.value === "some")}
        >
          <option value="all">All, future kinds included</option>
          <option value="some">Chosen ones</option>
        </SelectField>
        <TextField
          label="Tenant id"
          name="tenantId"
          hint="Optional. Sends only this tenant's events."
          defaultValue={webhook?.tenantId ?? ""}
        />
      </div>
      {webhook?.hasAuthorization && <CheckboxField label="Remove the stored header" name="removeAuthorization" />}
      {isChoosing && (
        <fieldset class="panel webhook-actions">
          <legend class="visually-hidden">Chosen events</legend>
          {Object.entries(EVENT_LABELS).map(([action, label]) => (
            <CheckboxField
              key={action}
              label={label}
              name="actions"
              value={action}
              defaultChecked={webhook?.actions.includes(action)}
            />
          ))}
        </fieldset>
      )}
    </FormDialog>
  );
}
