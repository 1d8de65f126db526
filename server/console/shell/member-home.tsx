import type { VNode } from "preact";
import { EmptyState } from "../../../shared/ui/empty-state.tsx";
import { Icon } from "../../../shared/ui/icon.tsx";
import { api, type Outputs } from "../api.ts";
import { Loaded } from "../blocks/loaded.tsx";
import { PageHeader } from "../blocks/page-header.tsx";
import { useQuery } from "../blocks/use-query.ts";
import { consoleHref } from "../links.ts";
import { useMe } from "../session.ts";

function WayOn({ items }: Outputs["hostApps"]["memberLinks"]): VNode {
  const links = (
    <div class="row">
      {items.map(({ name, url }) => (
        <a key={url} class={items.length === 1 ? "button button-primary" : "button"} href={url}>
          <Icon name="enter" />
          Open {name}
        </a>
      ))}
      <a class="button" href={consoleHref("/account")}>
        Manage your login
      </a>
    </div>
  );
  return (
    <EmptyState title="You are logged in" icon="check" action={links}>
      {items.length > 0
        ? "Lanyard only keeps your login. Your work is in the app."
        : "You have no app to open yet. An admin can give you access."}
    </EmptyState>
  );
}

/** For someone with no page in the navigation, such as a member who has just used their invitation. */
export function MemberHome(): VNode {
  const { user } = useMe();
  const query = useQuery(() => api.hostApps.memberLinks.query(), []);
  return (
    <>
      <PageHeader title={`Hello, ${user.name}`} />
      <div class="panel">
        <Loaded query={query}>{(links) => <WayOn {...links} />}</Loaded>
      </div>
    </>
  );
}
