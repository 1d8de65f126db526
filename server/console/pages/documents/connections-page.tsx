import type { VNode } from "preact";
import { CONNECTION_STATES, type ConnectionState } from "../../../../shared/document-labels.ts";
import type { DocumentConnection } from "../../../../shared/documents.ts";
import { Badge, type Tone } from "../../../../shared/ui/badge.tsx";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api } from "../../api.ts";
import { confirmAction } from "../../blocks/dialogs.tsx";
import { Facts } from "../../blocks/facts.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { Section } from "../../blocks/section.tsx";
import { useMutation } from "../../blocks/use-mutation.ts";
import { useQuery } from "../../blocks/use-query.ts";
import { SimulatedNotice } from "./simulated.tsx";

/** Connecting happens in another tab. */
const REFRESH_MS = 3000;

const TONES: Record<ConnectionState, Tone> = {
  not_registered: "neutral",
  active: "success",
  inactive: "neutral",
  revoked: "neutral",
  consent_denied: "warning",
  scope_missing: "warning",
  access_withdrawn: "danger",
};

function revoke({ provider, name }: DocumentConnection): void {
  confirmAction({
    title: `Revoke Lanyard's access to ${name}?`,
    body: `Lanyard gives its access back to ${name} and wipes its tokens. Your files and folders stay.`,
    confirmLabel: "Revoke access",
    danger: true,
    action: () => api.documents.connections.revoke.mutate({ provider }),
    done: `Access to ${name} is revoked.`,
  });
}

/** The server's messages are worded for the sidebar, where the documents are. */
function describe({ name, state, message }: DocumentConnection): string {
  if (state === "not_registered") return `Connect ${name} to see its documents beside the host app's pages.`;
  return state === "active" ? `${message} To revoke Lanyard's access, deactivate it first.` : message;
}

function ConnectionCard({ connection }: { connection: DocumentConnection }): VNode {
  const { provider, name, simulated, state, address, connectUrl } = connection;
  const isActive = state === "active";
  const toggle = useMutation(
    () => api.documents.connections[isActive ? "deactivate" : "activate"].mutate({ provider }),
    {
      done: `${name} is ${isActive ? "inactive" : "active"}.`,
    },
  );
  const actions = connectUrl ? (
    <a class="button button-primary button-small" href={connectUrl} target="_blank" rel="noopener">
      Connect<span class="visually-hidden"> {name}, in a new tab</span>
    </a>
  ) : (
    <>
      <Button
        small
        aria-label={`${isActive ? "Deactivate" : "Activate"} ${name}`}
        busy={toggle.busy}
        onClick={() => toggle.run()}
      >
        {isActive ? "Deactivate" : "Activate"}
      </Button>
      {!isActive && (
        <Button small aria-label={`Revoke ${name}`} onClick={() => revoke(connection)}>
          Revoke
        </Button>
      )}
    </>
  );
  return (
    <Section card title={name} description={describe(connection)} actions={actions}>
      <Facts facts={{ State: <Badge tone={TONES[state]}>{CONNECTION_STATES[state]}</Badge>, Account: address }} />
      {simulated && <SimulatedNotice name={name} />}
    </Section>
  );
}

export function ConnectionsPage(): VNode {
  const query = useQuery(() => api.documents.connections.list.query(), [], { refreshMs: REFRESH_MS });
  return (
    <>
      <PageHeader
        title="Connections"
        description="The accounts whose documents you see in the sidebar and the popup. Lanyard uses yours only for you, also while you act as someone."
      />
      <Loaded query={query}>
        {({ items }) =>
          items.length > 0 ? (
            items.map((connection) => <ConnectionCard key={connection.provider} connection={connection} />)
          ) : (
            <div class="panel">
              <EmptyState title="No provider is set up" icon="folder">
                An admin can set one up in the console. Until then, you can upload files to the archive.
              </EmptyState>
            </div>
          )
        }
      </Loaded>
    </>
  );
}
