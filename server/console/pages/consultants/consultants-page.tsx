import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api, type Outputs } from "../../api.ts";
import { openDialog } from "../../blocks/dialogs.tsx";
import { SearchFilter, SelectFilter, useFilters } from "../../blocks/filters.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { type Column, NameCell } from "../../blocks/table.tsx";
import { consultantHref } from "../../links.ts";
import { isAdmin, useMe } from "../../session.ts";
import { NewConsultantDialog } from "./new-consultant-dialog.tsx";
import { ACCESS_OPTIONS, AllTenantsBadge, allTenantsFilter } from "./terms.tsx";

type Consultant = Outputs["consultants"]["list"]["items"][number];

function accessOf({ deactivated, allTenants, tenantCount }: Consultant): VNode | string {
  if (deactivated) return <Badge tone="warning">Deactivated</Badge>;
  if (allTenants) return <AllTenantsBadge />;
  return tenantCount > 0 ? "Chosen tenants" : <span class="muted">None</span>;
}

const COLUMNS: Column<Consultant>[] = [
  { header: "Name", cell: ({ id, name }) => <NameCell name={name} href={consultantHref(id)} /> },
  { header: "Email", cell: ({ email }) => email },
  { header: "Access", cell: accessOf },
  { header: "Tenants", kind: "number", cell: ({ tenantCount }) => tenantCount.toLocaleString() },
];

export function ConsultantsPage(): VNode {
  const me = useMe();
  const [{ name, access }] = useFilters();
  return (
    <>
      <PageHeader title="Consultants" description="Your staff who may enter customers' tenants.">
        {isAdmin(me) && (
          <Button
            variant="primary"
            icon="plus"
            onClick={() => openDialog((close) => <NewConsultantDialog onClose={close} />)}
          >
            Add consultant
          </Button>
        )}
      </PageHeader>
      <PagedTable
        label="Consultants"
        load={(page) => api.consultants.list.query({ ...page, name, allTenants: allTenantsFilter(access) })}
        inputs={[name, access]}
        isFiltered={Boolean(name || access)}
        columns={COLUMNS}
        rowKey={({ id }) => id}
        toolbar={
          <>
            <SearchFilter name="name" label="Search name or email" />
            <SelectFilter name="access" label="Access" options={ACCESS_OPTIONS} />
          </>
        }
        empty={
          <EmptyState title="No consultants yet" icon="users">
            An admin makes a user a consultant, and chooses the tenants that they may enter.
          </EmptyState>
        }
      />
    </>
  );
}
