import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useLocation } from "preact-iso/router";
import { Button } from "../../../shared/ui/button.tsx";
import { classNames } from "../../../shared/ui/class-names.ts";
import { Icon } from "../../../shared/ui/icon.tsx";
import { Logo } from "../../../shared/ui/logo.tsx";
import { consoleHref } from "../links.ts";
import { useMe } from "../session.ts";
import { AccountMenu } from "./account-menu.tsx";
import { type NavGroup, navigationFor } from "./registry.ts";

interface GroupProps {
  group: NavGroup;
  current: NavGroup["entries"][number] | undefined;
  isFirst: boolean;
}

function Group({ group: { name, entries }, current, isFirst }: GroupProps): VNode {
  const links = (
    <ul aria-label={name}>
      {entries.map((entry) => (
        <li key={entry.path}>
          <a class="nav-link" href={consoleHref(entry.path)} aria-current={entry === current ? "page" : undefined}>
            <Icon name={entry.icon} />
            {entry.title}
          </a>
        </li>
      ))}
    </ul>
  );
  // The longest group and the least used: folded, it lets the rest fit a laptop's screen.
  if (name === "Set-up") {
    return (
      <details open={entries.some((entry) => entry === current)}>
        <summary class="nav-link nav-fold">
          <Icon name="chevron-right" />
          {name}
        </summary>
        {links}
      </details>
    );
  }
  return (
    <div>
      {!isFirst && (
        <p class="nav-heading" aria-hidden="true">
          {name}
        </p>
      )}
      {links}
    </div>
  );
}

/** In a narrow window it folds into a bar with a menu button. */
export function Sidebar(): VNode {
  const { path } = useLocation();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => setOpen(false), [path]);
  const groups = navigationFor(useMe());
  const current = groups
    .flatMap(({ entries }) => entries)
    .filter((entry) => `${path}/`.startsWith(`${consoleHref(entry.path)}/`))
    .sort((a, b) => b.path.length - a.path.length)[0];

  return (
    <header class={classNames("sidebar", isOpen && "sidebar-open")}>
      <div class="sidebar-top">
        <a class="sidebar-home" href={consoleHref("/")}>
          <Logo />
        </a>
        <Button class="sidebar-toggle" icon="menu" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Menu
        </Button>
      </div>
      <nav aria-label="Main">
        {groups.map((group, index) => (
          <Group key={group.name} group={group} current={current} isFirst={index === 0} />
        ))}
      </nav>
      <AccountMenu />
    </header>
  );
}
