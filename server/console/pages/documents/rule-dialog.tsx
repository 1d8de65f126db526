import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { TopicRule } from "../../../../shared/topic.ts";
import { SelectField, TextField } from "../../../../shared/ui/field.tsx";
import { messageOf } from "../../api.ts";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";

export const TOPIC_TYPES: Record<TopicRule["type"], string> = { account: "Account", project: "Project" };

/** Only a browser can tell whether a selector is one, so the server does not check this. */
function readSelector(form: FormValues, name: string): string | undefined {
  const selector = form.optional(name) ?? undefined;
  try {
    if (selector) document.createDocumentFragment().querySelector(selector);
    return selector;
  } catch {
    throw new Error(`${name}: Must be a CSS selector, such as main h1`);
  }
}

interface RuleDialogProps {
  rule?: TopicRule;
  onSave(rule: TopicRule): Promise<unknown>;
  onClose(): void;
}

export function RuleDialog({ rule, onSave, onClose }: RuleDialogProps): VNode {
  const [type, setType] = useState(rule?.type ?? "account");
  async function save(form: FormValues): Promise<void> {
    const nameSelector = readSelector(form, "nameSelector") ?? "";
    const accountSelector = readSelector(form, "accountSelector");
    await onSave({ type, urlPattern: form.text("urlPattern"), nameSelector, accountSelector }).catch((error) => {
      // The server names the rule's place in the list, and the form knows only its fields.
      throw new Error(messageOf(error).replace(/\brules\.\d+\./g, ""));
    });
  }
  return (
    <FormDialog
      title={rule ? "Edit the rule" : "Add a rule"}
      submitLabel="Save"
      done="The rule is saved."
      onSubmit={save}
      onClose={onClose}
    >
      <SelectField
        label="Topic"
        value={type}
        onInput={(event) => setType(event.currentTarget.value as TopicRule["type"])}
      >
        {Object.entries(TOPIC_TYPES).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SelectField>
      <TextField
        label="URL pattern"
        name="urlPattern"
        placeholder={type === "account" ? "/accounts/:id/*" : "/accounts/:accountId/projects/:id/*"}
        hint="Write :id where the id is, * for any one segment, and /* at the end for whatever follows."
        defaultValue={rule?.urlPattern}
        required
      />
      <TextField
        label="Name selector"
        name="nameSelector"
        placeholder="main h1"
        hint="The CSS selector of the element or field that holds the name."
        defaultValue={rule?.nameSelector}
        required
      />
      {type === "project" && (
        <TextField
          label="Account selector"
          name="accountSelector"
          hint="The element that holds the account's name. If the pattern has no :accountId, it must link to the account's page. Leave it empty for internal projects."
          defaultValue={rule?.accountSelector}
        />
      )}
    </FormDialog>
  );
}
