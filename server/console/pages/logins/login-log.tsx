import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api, type Outputs } from "../../api.ts";
import { DateFilter, SearchFilter } from "../../blocks/filters.tsx";
import { OutcomeFilter } from "../../blocks/outcome-filter.tsx";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { type Column, NameCell } from "../../blocks/table.tsx";
import { Time } from "../../blocks/time.tsx";
import { consultantHref, tenantHref, visitHref } from "../../links.ts";
import { ExportCsvLink, type Scope, useLoginFilter } from "./login-filter.tsx";

type Login = Outputs["reporting"]["logins"]["items"][number];

const NOTHING = <span class="muted">–</span>;

function When({ at, outcome, visitId }: Login): VNode {
  const time = <Time at={at} precision="second" />;
  return outcome === "success" && visitId ? <a href={visitHref(visitId)}>{time}</a> : time;
}

function Outcome({ outcome, refusal, emergency, imported }: Login): VNode {
  return (
    <div class="log-marks">
      {outcome === "success" ? "Signed in" : <Badge tone="danger">Refused</Badge>}
      {emergency && <Badge tone="danger">Emergency</Badge>}
      {imported && <Badge>Imported</Badge>}
      {refusal && <span class="muted small">{refusal.replaceAll("_", " ")}</span>}
    </div>
  );
}

function Consultant({ consultantId, consultantName, consultantEmail }: Login): VNode {
  return (
    <NameCell name={consultantName ?? "Erased person"} href={consultantHref(consultantId)} detail={consultantEmail} />
  );
}

function Reason({ reason, consultantEmail }: Login): VNode {
  if (consultantEmail === null) return <span class="muted">Erased</span>;
  return reason ? <span class="free-text">{reason}</span> : NOTHING;
}

function columnsFor({ tenantId, consultantId }: Scope): (Column<Login> | false)[] {
  return [
    { header: "Time", cell: When },
    !tenantId && {
      header: "Tenant",
      cell: (row) => <NameCell name={row.tenantName} href={tenantHref(row.tenantId)} />,
    },
    !consultantId && { header: "Consultant", cell: Consultant },
    !tenantId && { header: "Tenant id", cell: (row) => <code class="log-id">{row.tenantId}</code> },
    { header: "Outcome", cell: Outcome },
    { header: "Subject", cell: ({ subject }) => subject ?? NOTHING },
    { header: "Reason", cell: Reason },
  ];
}

export function LoginLog(scope: Scope): VNode {
  const { filter, isFiltered } = useLoginFilter(scope);
  const isTab = Boolean(scope.tenantId || scope.consultantId);
  return (
    <div class="log">
      <PagedTable
        label="Logins"
        load={(page) => api.reporting.logins.query({ ...page, ...filter })}
        inputs={[filter]}
        isFiltered={isFiltered}
        columns={columnsFor(scope)}
        rowKey={({ id }) => id}
        toolbar={
          <>
            {!scope.tenantId && <SearchFilter name="tenantName" label="Tenant name" />}
            {!scope.consultantId && <SearchFilter name="consultantName" label="Consultant name" />}
            <DateFilter name="from" label="From" />
            <DateFilter name="until" label="Until" />
            <OutcomeFilter />
            {isTab && (
              <div class="toolbar-end">
                <ExportCsvLink {...scope} />
              </div>
            )}
          </>
        }
        empty={
          <EmptyState title="No sign-ins yet" icon="list">
            Each time a consultant enters a tenant, or is refused, it shows here.
          </EmptyState>
        }
      />
    </div>
  );
}
