import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { TopicRule } from "../../../../shared/topic.ts";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { TextField } from "../../../../shared/ui/field.tsx";
import { matchUrlPattern } from "../../../../shared/url-pattern.ts";
import { api } from "../../api.ts";
import { confirmAction, openDialog } from "../../blocks/dialogs.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { Section } from "../../blocks/section.tsx";
import { Table } from "../../blocks/table.tsx";
import { useMutation } from "../../blocks/use-mutation.ts";
import { useQuery } from "../../blocks/use-query.ts";
import { RuleDialog, TOPIC_TYPES } from "./rule-dialog.tsx";

const put = (rules: TopicRule[]): Promise<unknown> => api.documents.topicRules.put.mutate({ rules });

/** The list is saved whole, so it is read anew first: another admin's change must not be undone. */
async function change(seen: TopicRule[], next: TopicRule[]): Promise<unknown> {
  const { rules } = await api.documents.topicRules.get.query();
  if (JSON.stringify(rules) === JSON.stringify(seen)) return put(next);
  throw new Error("The rules have changed since this page was loaded. Reload it, and try again.");
}

function add(): void {
  const append = async (rule: TopicRule): Promise<unknown> =>
    put([...(await api.documents.topicRules.get.query()).rules, rule]);
  openDialog((close) => <RuleDialog onSave={append} onClose={close} />);
}

function RuleActions({ rules, rule }: { rules: TopicRule[]; rule: TopicRule }): VNode {
  const index = rules.indexOf(rule);
  const others = rules.filter((other) => other !== rule);
  const putAt = (place: number, placed: TopicRule): Promise<unknown> =>
    change(rules, [...others.slice(0, place), placed, ...others.slice(place)]);
  const moveUp = useMutation(() => putAt(index - 1, rule));
  const edit = (): void =>
    openDialog((close) => <RuleDialog rule={rule} onSave={(edited) => putAt(index, edited)} onClose={close} />);
  const remove = (): void =>
    confirmAction({
      title: "Remove the rule?",
      body: `Pages at ${rule.urlPattern} then show the tenant's documents, unless another rule matches. No folder is changed.`,
      confirmLabel: "Remove rule",
      danger: true,
      action: () => change(rules, others),
      done: "The rule is removed.",
    });
  const which = `rule ${index + 1}`;
  return (
    <>
      {index > 0 && (
        <Button small aria-label={`Move up ${which}`} busy={moveUp.busy} onClick={() => moveUp.run()}>
          Move up
        </Button>
      )}
      <Button small aria-label={`Edit ${which}`} onClick={edit}>
        Edit
      </Button>
      <Button small aria-label={`Remove ${which}`} onClick={remove}>
        Remove
      </Button>
    </>
  );
}

function describeMatch(rules: TopicRule[], url: string): string {
  if (!URL.canParse(url)) return "Paste a page's whole address, to see which pattern matches it.";
  for (const [index, { type, urlPattern }] of rules.entries()) {
    const { id, accountId } = matchUrlPattern(urlPattern, url) ?? {};
    if (id) return `Rule ${index + 1} matches: ${type} ${id}${accountId ? ` of account ${accountId}` : ""}.`;
  }
  return "No rule matches, so the topic is the tenant.";
}

function RuleList({ rules }: { rules: TopicRule[] }): VNode {
  const [url, setUrl] = useState("");
  return (
    <>
      <div class="panel">
        <Table
          label="Topic rules"
          rows={rules}
          rowKey={(rule) => rules.indexOf(rule)}
          columns={[
            { header: "Rule", cell: (rule) => rules.indexOf(rule) + 1 },
            { header: "Topic", cell: ({ type }) => TOPIC_TYPES[type] },
            { header: "URL pattern", cell: ({ urlPattern }) => <code>{urlPattern}</code> },
            { header: "Name selector", cell: ({ nameSelector }) => <code>{nameSelector}</code> },
            { header: "Account selector", cell: ({ accountSelector }) => <code>{accountSelector}</code> },
            { header: "Actions", kind: "actions", cell: (rule) => <RuleActions rules={rules} rule={rule} /> },
          ]}
        />
      </div>
      <div class="narrow">
        <TextField
          label="Try a URL"
          type="url"
          hint={<span role="status">{describeMatch(rules, url)}</span>}
          value={url}
          onInput={(event) => setUrl(event.currentTarget.value)}
        />
      </div>
    </>
  );
}

export function TopicRules(): VNode {
  const query = useQuery(() => api.documents.topicRules.get.query(), []);
  return (
    <Section
      title="Topic rules"
      description="They tell which account or project a page is about, where the page has no meta tag that says so. The first rule that matches wins. With none, the sidebar lists the tenant's documents."
      actions={
        <Button variant="primary" icon="plus" onClick={add}>
          Add rule
        </Button>
      }
    >
      <Loaded query={query}>
        {({ rules }) =>
          rules.length > 0 ? (
            <RuleList rules={rules} />
          ) : (
            <div class="panel">
              <EmptyState title="No rules" icon="tag">
                A host app that writes the lanyard-topic meta tag needs none.
              </EmptyState>
            </div>
          )
        }
      </Loaded>
    </Section>
  );
}
