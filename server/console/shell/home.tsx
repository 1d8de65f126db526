import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useLocation } from "preact-iso/router";
import { Loading } from "../../../shared/ui/loading.tsx";
import { api } from "../api.ts";
import { useQuery } from "../blocks/use-query.ts";
import { consoleHref } from "../links.ts";
import { isAdmin, useMe } from "../session.ts";
import { MemberHome } from "./member-home.tsx";
import { navigationFor } from "./registry.ts";

/** Leads to the first page of the navigation. Nothing works without a host app, so an admin adds that first. */
export function Home(): VNode {
  const me = useMe();
  const { route } = useLocation();
  const needsHostApp = useQuery(
    async () => isAdmin(me) && (await api.hostApps.list.query({ limit: 1 })).total === 0,
    [],
  );
  const target = needsHostApp.data ? "/host-apps" : navigationFor(me)[0]?.entries[0]?.path;
  useEffect(() => {
    if (target && !needsHostApp.loading) route(consoleHref(target), true);
  }, [target, needsHostApp.loading]);

  return target ? <Loading /> : <MemberHome />;
}
