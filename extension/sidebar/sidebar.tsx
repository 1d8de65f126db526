import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Button } from "../../shared/ui/button.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import { ignoreFailure, send } from "../messages.ts";
import { standingOf } from "../state/standing.ts";
import { isLoggedIn, type View } from "../state/types.ts";
import { LoginPrompt } from "../ui/login-prompt.tsx";
import { PanelHeader } from "../ui/panel-header.tsx";
import { useLive } from "../ui/use-live.ts";
import { usePage } from "../ui/use-page.ts";
import { Home } from "./home.tsx";

const readView = (): Promise<View> => send("view");
const collapse = (): Promise<unknown> => send("setSidebar", { open: false }).catch(ignoreFailure);

function collapseOnEscape(event: KeyboardEvent): void {
  const isForDialog = document.querySelector("dialog[open]") !== null;
  if (event.key === "Escape" && !event.defaultPrevented && !event.isComposing && !isForDialog) void collapse();
}

/** Stays blank in a frame that the worker does not know, such as one that a page made itself. */
export function Sidebar(): VNode | null {
  const view = useLive("view", readView);
  const page = usePage();
  useEffect(() => addEventListener("keydown", collapseOnEscape), []);
  const standing = view && standingOf(view, page?.stamp);
  if (!standing) return null;
  return (
    <div class="panel">
      <PanelHeader account={view.account}>
        <Button
          variant="ghost"
          small
          icon="chevron-right"
          aria-label="Collapse the sidebar"
          title="Collapse (Esc)"
          onClick={collapse}
        />
      </PanelHeader>
      <main class="panel-body">
        {page?.isAssumed && (
          <Notice>
            This app does not say whose page this is. Shown here is the visit that was live when it loaded.
          </Notice>
        )}
        {isLoggedIn(view) ? <Home key={page?.stamp} view={view} standing={standing} /> : <LoginPrompt view={view} />}
      </main>
    </div>
  );
}
