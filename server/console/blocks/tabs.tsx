import { type ComponentChildren, Fragment, type VNode } from "preact";
import { useLocation } from "preact-iso/router";
import { withQuery } from "../links.ts";

interface Tab {
  /** The value of `?tab=`. The first tab needs none. */
  tab: string;
  title: string;
  content: ComponentChildren;
}

/** Each tab is a link, so it can be shared and has filters of its own. */
export function Tabs({ tabs }: { tabs: Tab[] }): VNode {
  const { path, query } = useLocation();
  const current = tabs.find(({ tab }) => tab === query.tab) ?? tabs[0];
  return (
    <>
      <nav class="tabs" aria-label="Sections">
        {tabs.map((entry, index) => (
          <a
            key={entry.tab}
            href={withQuery(path, { tab: index > 0 ? entry.tab : undefined })}
            aria-current={entry === current ? "page" : undefined}
          >
            {entry.title}
          </a>
        ))}
      </nav>
      <Fragment key={current?.tab}>{current?.content}</Fragment>
    </>
  );
}
