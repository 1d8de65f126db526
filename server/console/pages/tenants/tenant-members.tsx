import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api, type Outputs } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { SearchFilter, useFilters } from "../../blocks/filters.tsx";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { Picker } from "../../blocks/picker.tsx";
import { type Column, NameCell } from "../../blocks/table.tsx";
import { userHref } from "../../links.ts";
import { isAdmin, useMe } from "../../session.ts";
import { MembershipActions, openMembershipForm } from "../users/membership-actions.tsx";

type Member = Outputs["directory"]["listMembers"]["items"][number];

const COLUMNS: Column<Member>[] = [
  { header: "Name", cell: ({ id, name }) => <NameCell name={name} href={userHref(id)} /> },
  { header: "Email", cell: ({ email }) => email },
  {
    header: "Role",
    cell: ({ role, deactivated }) => (
      <div class="row">
        {role}
        {deactivated && <Badge tone="warning">Deactivated</Badge>}
      </div>
    ),
  },
];

function addMember(tenantId: string): void {
  openMembershipForm({
    title: "Add a member",
    submitLabel: "Add member",
    known: { tenantId },
    picker: (
      <Picker
        label="User"
        searchLabel="Search users"
        hint="Invite someone new under Users first. A user who is already a member gets this role."
        name="id"
        single
        search={(name) => api.users.list.query({ name })}
      />
    ),
  });
}

export function TenantMembers({ id }: DetailProps): VNode {
  const me = useMe();
  const [{ name }] = useFilters();
  const actions = (member: Member): VNode => (
    <MembershipActions id={member.id} tenantId={id} role={member.role} which={`of ${member.name}`} />
  );
  return (
    <PagedTable
      label="Members"
      load={(page) => api.directory.listMembers.query({ ...page, id, name })}
      inputs={[id, name]}
      isFiltered={Boolean(name)}
      columns={[...COLUMNS, isAdmin(me) && { header: "Actions", kind: "actions", cell: actions }]}
      rowKey={(member) => member.id}
      toolbar={
        <>
          <SearchFilter name="name" label="Search name or email" />
          {isAdmin(me) && (
            <Button class="toolbar-end" icon="plus" onClick={() => addMember(id)}>
              Add member
            </Button>
          )}
        </>
      }
      empty={
        <EmptyState title="No members" icon="user">
          Members are the customer's own users. Most come from an import, or from the host app through the API.
        </EmptyState>
      }
    />
  );
}
