import type { ComponentChildren, VNode } from "preact";
import { Logo } from "../../shared/ui/logo.tsx";
import type { Account } from "../state/types.ts";

/** The logo, who is logged in, and the buttons that the popup or the sidebar adds. */
export function PanelHeader({ account, children }: { account: Account | null; children: ComponentChildren }): VNode {
  return (
    <header class="panel-header">
      <h1>
        <Logo />
      </h1>
      {account && (
        <span class="muted small truncate" title={account.user.email}>
          {account.user.name}
        </span>
      )}
      {children}
    </header>
  );
}
