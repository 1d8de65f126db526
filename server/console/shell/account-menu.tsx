import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { Icon } from "../../../shared/ui/icon.tsx";
import { describeStaffRoles } from "../blocks/staff-roles.ts";
import { consoleHref } from "../links.ts";
import { type Me, useMe } from "../session.ts";

function describeRoles(me: Me): string {
  const roles = [describeStaffRoles(me), me.adminOf.length > 0 && "Tenant admin"];
  return roles.filter(Boolean).join(", ") || "Member";
}

export function AccountMenu(): VNode {
  const me = useMe();
  const menuId = useId();
  return (
    <div class="account">
      <button type="button" class="nav-link" popovertarget={menuId}>
        <span class="avatar" aria-hidden="true">
          {[...me.user.name][0]}
        </span>
        <span class="account-text">
          <span class="visually-hidden">Account: </span>
          <strong class="truncate">{me.user.name}</strong>
          <span class="truncate small">{describeRoles(me)}</span>
        </span>
        <Icon name="chevron-down" />
      </button>
      <form id={menuId} class="account-menu" popover="auto" method="post" action="/logout">
        <p class="muted small free-text">{me.user.email}</p>
        <a
          class="nav-link"
          href={consoleHref("/account")}
          onClick={(event) => event.currentTarget.closest("form")?.hidePopover()}
        >
          <Icon name="user" />
          Your account
        </a>
        <button type="submit" class="nav-link">
          <Icon name="leave" />
          Log out
        </button>
      </form>
    </div>
  );
}
