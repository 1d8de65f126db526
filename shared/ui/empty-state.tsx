import type { ComponentChildren, VNode } from "preact";
import { classNames } from "./class-names.ts";
import { Icon, type IconName } from "./icon.tsx";

interface EmptyStateProps {
  title: string;
  icon?: IconName;
  action?: ComponentChildren;
  children?: ComponentChildren;
}

export function EmptyState({ title, icon = "inbox", action, children }: EmptyStateProps): VNode {
  return (
    <div class={classNames("state tone-neutral", !children && !action && "state-brief")}>
      <Icon name={icon} />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}
