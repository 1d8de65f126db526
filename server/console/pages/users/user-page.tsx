import type { ComponentChildren, VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { Button } from "../../../../shared/ui/button.tsx";
import { api } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { DetailPage } from "../../blocks/detail-page.tsx";
import { confirmAction } from "../../blocks/dialogs.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { describeStaffRoles } from "../../blocks/staff-roles.ts";
import { Time } from "../../blocks/time.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { consultantHref } from "../../links.ts";
import { isAdmin, useMe } from "../../session.ts";
import type { User } from "./roles.tsx";
import { changeRole, editUser } from "./user-dialogs.tsx";

function deactivate({ id, name }: User): void {
  confirmAction({
    title: `Deactivate ${name}?`,
    body: "Their sessions and visits end at once, and nobody can log in or act as them. Their roles, grants and history stay.",
    confirmLabel: "Deactivate",
    danger: true,
    action: () => api.users.deactivate.mutate({ id }),
    done: `${name} is deactivated.`,
  });
}

function reactivate({ id, name }: User): void {
  confirmAction({
    title: `Reactivate ${name}?`,
    body: "They can log in again, with the roles, grants and memberships that they still hold.",
    confirmLabel: "Reactivate",
    action: () => api.users.reactivate.mutate({ id }),
    done: `${name} is active again.`,
  });
}

function Actions({ user }: { user: User }): VNode {
  return (
    <>
      <Button icon="edit" onClick={() => editUser(user)}>
        Edit
      </Button>
      <Button onClick={() => changeRole(user)}>Change role</Button>
      <Button onClick={() => (user.deactivated ? reactivate : deactivate)(user)}>
        {user.deactivated ? "Reactivate" : "Deactivate"}
      </Button>
    </>
  );
}

function factsOf(user: User): Record<string, ComponentChildren> {
  const roles = describeStaffRoles(user);
  return {
    Email: user.email,
    "Staff role": user.isConsultant ? <a href={consultantHref(user.id)}>{roles}</a> : roles,
    Id: <code>{user.id}</code>,
    Language: user.language,
    Created: <Time at={user.createdAt} precision="date" />,
  };
}

function UserDetails({ user }: { user: User }): VNode {
  const me = useMe();
  const badges = user.deactivated && <Badge tone="warning">Deactivated</Badge>;
  return (
    <DetailPage on="user" about={user} badges={badges} facts={factsOf(user)}>
      {isAdmin(me) && <Actions user={user} />}
    </DetailPage>
  );
}

/** The server refuses every change to them, and their email and language are placeholders. */
function ErasedUser({ user }: { user: User }): VNode {
  const { Id, Created } = factsOf(user);
  return <DetailPage on="user" about={user} facts={{ Id, Created }} only={["audit", "erase"]} />;
}

export function UserPage({ id }: DetailProps): VNode {
  const query = useQuery(() => Promise.all([api.users.get.query({ id }), api.erasure.get.query({ id })]), [id]);
  return (
    <Loaded query={query} notFound="User not found">
      {([user, erasure]) => (erasure.startedAt ? <ErasedUser user={user} /> : <UserDetails user={user} />)}
    </Loaded>
  );
}
