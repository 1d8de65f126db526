import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Badge } from "../../shared/ui/badge.tsx";
import { classNames } from "../../shared/ui/class-names.ts";
import { EmptyState } from "../../shared/ui/empty-state.tsx";
import { Icon } from "../../shared/ui/icon.tsx";
import { Loading } from "../../shared/ui/loading.tsx";
import { ignoreFailure, send } from "../messages.ts";
import { favouriteIdsOf } from "../state/first-tenants.ts";
import type { LoggedInView, Tenant, TenantListing } from "../state/types.ts";
import { SearchList } from "./search-list.tsx";
import { searchTenants } from "./search-tenants.ts";

interface TenantListProps {
  view: LoggedInView;
  /** Missing until the first list has arrived. */
  tenants: TenantListing | null | undefined;
  onPick: (tenant: Tenant) => void;
}

export function TenantList({ view, tenants, onPick }: TenantListProps): VNode {
  const { pinnedIds, recentIds } = view.personal;
  const [query, setQuery] = useState("");
  const unread = tenants ? tenants.total - tenants.items.length : 0;
  // A search in a part of the list could put the wrong tenant under Enter.
  const searched = unread > 0 && query ? undefined : tenants?.items;
  const found = useMemo(
    () => searchTenants(searched ?? [], query, favouriteIdsOf(view.personal)),
    [searched, query, pinnedIds, recentIds],
  );
  const count = found.length + unread;

  function togglePin(event: Event, { id }: Tenant): void {
    event.preventDefault();
    event.stopPropagation();
    send("pin", { tenantId: id, pinned: !pinnedIds.includes(id) }).catch(ignoreFailure);
  }

  function renderTenant(tenant: Tenant): VNode {
    const isPinned = pinnedIds.includes(tenant.id);
    return (
      <>
        <span class="option-name truncate" title={tenant.name}>
          {tenant.name}
        </span>
        <span class="option-detail truncate">{tenant.id}</span>
        {tenant.id === view.visit?.tenantId ? (
          <Badge tone="visit">Current</Badge>
        ) : (
          !isPinned && recentIds.includes(tenant.id) && <span class="muted small">Recent</span>
        )}
        {tenant.readOnly && <Badge>Read-only</Badge>}
        {tenant.approvalRequired && <Badge>Approval</Badge>}
        {!tenant.asConsultant && <Badge>Member</Badge>}
        {isPinned && <span class="visually-hidden">Pinned</span>}
        <span
          class={classNames("option-pin", isPinned && "is-pinned")}
          aria-hidden="true"
          title={isPinned ? "Unpin (Alt+P)" : "Pin (Alt+P)"}
          onClick={(event) => togglePin(event, tenant)}
        >
          <Icon name="pin" />
        </span>
      </>
    );
  }

  return (
    <>
      <SearchList
        noun="tenants"
        query={query}
        onQuery={setQuery}
        items={found}
        unread={unread}
        renderItem={renderTenant}
        onPick={onPick}
        onKey={(event, tenant) => event.altKey && event.code === "KeyP" && togglePin(event, tenant)}
      >
        {!searched ? (
          !view.outage && <Loading label="Loading tenants…" />
        ) : searched.length === 0 ? (
          <EmptyState icon="building" title="No tenants yet">
            An admin can grant you access in the console.
          </EmptyState>
        ) : (
          <EmptyState icon="search" title="No tenant matches">
            Only tenants that you may enter are listed.
          </EmptyState>
        )}
      </SearchList>
      <footer class="panel-footer">
        <span role="status">{searched && `${count} ${count === 1 ? "tenant" : "tenants"}`}</span>
        <span>
          <kbd>↑↓</kbd> move <kbd>Enter</kbd> {view.visit ? "switch" : "choose"} <kbd>Alt+P</kbd> pin
        </span>
      </footer>
    </>
  );
}
