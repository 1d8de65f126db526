import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api } from "../../api.ts";
import { SearchFilter, useFilters } from "../../blocks/filters.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { NameCell } from "../../blocks/table.tsx";
import { yourTenantHref } from "../../links.ts";
import { useMe } from "../../session.ts";
import { REQUEST_REFRESH_MS } from "../approvals/request-parts.tsx";
import { YourTenantPage } from "./your-tenant-page.tsx";

const NONE = <span class="muted">None</span>;

/** The admin of one tenant has nothing to choose, and gets that tenant. */
export function YourTenantsPage(): VNode {
  const [only, another] = useMe().adminOf;
  const [{ name }] = useFilters();
  if (only && !another) return <YourTenantPage id={only.id} />;
  return (
    <>
      <PageHeader title="Support access" description="The tenants of which you are an admin." />
      <PagedTable
        label="Your tenants"
        load={(page) => api.policies.administered.query({ ...page, name })}
        inputs={[name]}
        isFiltered={Boolean(name)}
        refreshMs={REQUEST_REFRESH_MS}
        rowKey={({ id }) => id}
        toolbar={<SearchFilter name="name" label="Search by name" />}
        columns={[
          { header: "Tenant", cell: (tenant) => <NameCell name={tenant.name} href={yourTenantHref(tenant.id)} /> },
          { header: "Approval", cell: ({ approval }) => (approval === "required" ? "Required" : "Not required") },
          {
            header: "Requests",
            cell: ({ waitingRequests: count }) => (count > 0 ? <Badge tone="warning">{count} waiting</Badge> : NONE),
          },
          {
            header: "Consultants' visits",
            cell: ({ liveVisits: count }) => (count > 0 ? <Badge tone="visit">{count} live</Badge> : NONE),
          },
        ]}
        empty={<EmptyState title="You are no tenant's admin" icon="building" />}
      />
    </>
  );
}
