import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api, type Outputs } from "../../api.ts";
import { SearchFilter, SelectFilter, useFilters } from "../../blocks/filters.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { describeStaffRoles } from "../../blocks/staff-roles.ts";
import { type Column, NameCell } from "../../blocks/table.tsx";
import { userHref } from "../../links.ts";
import { isAdmin, useMe } from "../../session.ts";
import { inviteUser } from "./user-dialogs.tsx";

type Row = Outputs["users"]["list"]["items"][number];

const ROLES = { staff: "Staff", admin: "Admins", auditor: "Auditors", consultant: "Consultants", none: "Not staff" };
const STATUSES = { "": "Any", active: "Active", deactivated: "Deactivated" };

const isRole = (value: string): value is keyof typeof ROLES => Object.hasOwn(ROLES, value);

function describeLogin({ deactivated, hasPassword, hasTotp, hasSsoIdentity }: Row): VNode | string {
  if (deactivated) return <Badge tone="warning">Deactivated</Badge>;
  const ways = [hasSsoIdentity && "Single sign-on", hasPassword && (hasTotp ? "Password and code" : "Password")];
  return ways.filter(Boolean).join(", ") || <span class="muted">None yet</span>;
}

const COLUMNS: Column<Row>[] = [
  { header: "Name", cell: ({ id, name }) => <NameCell name={name} href={userHref(id)} /> },
  { header: "Email", cell: ({ email }) => email },
  { header: "Staff role", cell: (user) => describeStaffRoles(user) ?? <span class="muted">–</span> },
  { header: "Login", cell: describeLogin },
  { header: "Memberships", kind: "number", cell: ({ membershipCount }) => membershipCount.toLocaleString() },
];

export function UsersPage(): VNode {
  const me = useMe();
  const [{ name, role = "", status }] = useFilters();
  const search = {
    name,
    role: isRole(role) ? role : undefined,
    deactivated: status ? status === "deactivated" : undefined,
  };
  return (
    <>
      <PageHeader title="Users" description="Your staff, and your customers' members.">
        {isAdmin(me) && (
          <Button variant="primary" icon="plus" onClick={inviteUser}>
            Invite user
          </Button>
        )}
      </PageHeader>
      <PagedTable
        label="Users"
        load={(page) => api.users.list.query({ ...page, ...search })}
        inputs={[search]}
        isFiltered={Boolean(name || role || status)}
        columns={COLUMNS}
        rowKey={({ id }) => id}
        toolbar={
          <>
            <SearchFilter name="name" label="Search name or email" />
            <SelectFilter name="role" label="Role" options={{ "": "Any", ...ROLES }} />
            <SelectFilter name="status" label="Status" options={STATUSES} />
          </>
        }
        empty={<EmptyState title="No users" icon="user" />}
      />
    </>
  );
}
