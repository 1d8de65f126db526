import type { VNode } from "preact";
import { DOCUMENT_OPERATIONS } from "../../../../shared/document-labels.ts";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api, type Outputs } from "../../api.ts";
import { countOf } from "../../blocks/count.ts";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { NameCell } from "../../blocks/table.tsx";
import { Time } from "../../blocks/time.tsx";
import { tenantHref, userHref } from "../../links.ts";
import { ActivityFilters, formatLatency, useActivityFilter, useProviderNames } from "./activity-filters.tsx";

type Activity = Outputs["documents"]["monitoring"]["activity"]["items"][number];

const LOGS = {
  activity: { label: "Activity log", empty: "No activity yet", hint: "It begins when someone opens the documents." },
  errors: { label: "Error log", empty: "No errors", hint: "Every action that fails is listed here, with its cause." },
};

function Outcome({ error }: Activity): VNode {
  if (!error) return <Badge tone="success">Done</Badge>;
  return (
    <>
      <Badge tone="danger">{error.code}</Badge>
      <p class="muted small free-text">{error.detail}</p>
    </>
  );
}

function Duration({ durationMs, requests }: Activity): VNode {
  return (
    <>
      {formatLatency(durationMs)}
      {requests > 0 && <p class="muted small">{countOf(requests, "request")}</p>}
    </>
  );
}

export function ActivityLog({ which }: { which: keyof typeof LOGS }): VNode {
  const { filter, isFiltered } = useActivityFilter();
  const providers = useProviderNames();
  const { label, empty, hint } = LOGS[which];
  return (
    <div class="log">
      <PagedTable<Activity>
        label={label}
        load={(page) => api.documents.monitoring[which].query({ ...filter, ...page })}
        inputs={[filter]}
        isFiltered={isFiltered}
        toolbar={<ActivityFilters providers={providers} />}
        empty={
          <EmptyState title={empty} icon={which === "errors" ? "check" : "file"}>
            {hint}
          </EmptyState>
        }
        rowKey={({ id }) => id}
        columns={[
          { header: "Time", cell: ({ at }) => <Time at={at} precision="second" /> },
          {
            header: "Operation",
            cell: ({ operation, provider }) => (
              <NameCell name={DOCUMENT_OPERATIONS[operation]} detail={providers[provider] ?? provider} />
            ),
          },
          { header: "User", cell: ({ user }) => (user ? <NameCell name={user.name} href={userHref(user.id)} /> : "–") },
          {
            header: "Tenant and topic",
            cell: ({ tenant, topic }) =>
              tenant ? <NameCell name={tenant.name} href={tenantHref(tenant.id)} detail={topic} /> : "–",
          },
          { header: "Outcome", cell: (row) => <Outcome {...row} /> },
          { header: "Duration", kind: "number", cell: (row) => <Duration {...row} /> },
        ]}
      />
    </div>
  );
}
