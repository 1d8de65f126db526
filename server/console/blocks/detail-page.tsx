import type { ComponentChildren, VNode } from "preact";
import type { DetailSection } from "../area.ts";
import { consoleHref } from "../links.ts";
import { useMe } from "../session.ts";
import { LazyView } from "../shell/lazy-view.tsx";
import { sectionsFor } from "../shell/registry.ts";
import { Facts } from "./facts.tsx";
import { PageHeader } from "./page-header.tsx";
import { Tabs } from "./tabs.tsx";

const LISTS = {
  tenant: { href: consoleHref("/tenants"), label: "Tenants" },
  consultant: { href: consoleHref("/consultants"), label: "Consultants" },
  user: { href: consoleHref("/users"), label: "Users" },
};

interface DetailPageProps {
  on: DetailSection["on"];
  about: { id: string; name: string };
  badges?: ComponentChildren;
  notice?: ComponentChildren;
  facts: Record<string, ComponentChildren>;
  /** Where not all tabs apply: those that do, in their order. */
  only?: string[];
  /** The page's buttons. */
  children?: ComponentChildren;
}

/** The page of a tenant, a consultant or a user, with the sections that all areas offer for it as tabs. */
export function DetailPage({ on, about, badges, notice, facts, only, children }: DetailPageProps): VNode {
  const offered = sectionsFor(on, useMe());
  const sections = only?.flatMap((name) => offered.filter(({ tab }) => tab === name)) ?? offered;
  const tabs = sections.map(({ tab, title, load }) => ({
    tab,
    title,
    content: <LazyView load={load} id={about.id} />,
  }));
  return (
    <>
      <PageHeader title={about.name} back={LISTS[on]} badges={badges}>
        {children}
      </PageHeader>
      {notice}
      <div class="card">
        <Facts facts={facts} />
      </div>
      <Tabs tabs={tabs} />
    </>
  );
}
