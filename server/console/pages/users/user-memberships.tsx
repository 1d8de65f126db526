import type { VNode } from "preact";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api, type Outputs } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { Picker } from "../../blocks/picker.tsx";
import { NameCell } from "../../blocks/table.tsx";
import { tenantHref } from "../../links.ts";
import { isAdmin, useMe } from "../../session.ts";
import { MembershipActions, openMembershipForm } from "./membership-actions.tsx";

type Membership = Outputs["users"]["memberships"]["items"][number];

function addMembership(id: string): void {
  openMembershipForm({
    title: "Add a membership",
    submitLabel: "Add membership",
    known: { id },
    picker: (
      <Picker
        label="Tenant"
        searchLabel="Search tenants"
        name="tenantId"
        single
        search={(name) => api.directory.listTenants.query({ name })}
      />
    ),
  });
}

export function UserMemberships({ id }: DetailProps): VNode {
  const mayChange = isAdmin(useMe());
  const actions = ({ tenantId, tenantName, role }: Membership): VNode => (
    <MembershipActions id={id} tenantId={tenantId} role={role} which={`in ${tenantName}`} />
  );
  return (
    <PagedTable
      label="Memberships"
      load={(page) => api.users.memberships.query({ ...page, id })}
      inputs={[id]}
      rowKey={({ tenantId }) => tenantId}
      columns={[
        { header: "Tenant", cell: (row) => <NameCell name={row.tenantName} href={tenantHref(row.tenantId)} /> },
        { header: "Role", cell: ({ role }) => role },
        mayChange && { header: "Actions", kind: "actions", cell: actions },
      ]}
      toolbar={
        mayChange && (
          <Button class="toolbar-end" icon="plus" onClick={() => addMembership(id)}>
            Add membership
          </Button>
        )
      }
      empty={
        <EmptyState title="No memberships" icon="building">
          A member logs in to their own tenant. Consultants need a grant instead.
        </EmptyState>
      }
    />
  );
}
