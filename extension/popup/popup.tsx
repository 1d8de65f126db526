import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { browser } from "wxt/browser";
import { Button } from "../../shared/ui/button.tsx";
import { EmptyState } from "../../shared/ui/empty-state.tsx";
import { ignoreFailure, send } from "../messages.ts";
import { readFirstTenants, readTenants, readView } from "../state/read.ts";
import { isLoggedIn } from "../state/types.ts";
import { LoginPrompt } from "../ui/login-prompt.tsx";
import { PanelHeader } from "../ui/panel-header.tsx";
import { useFocusedId } from "../ui/use-focus.ts";
import { useLive } from "../ui/use-live.ts";
import { useLogout } from "../ui/use-logout.tsx";
import { Home } from "./home.tsx";

const openSettings = (): Promise<void> => browser.runtime.openOptionsPage();

function SetupPrompt(): VNode {
  const button = (
    <Button id={useFocusedId()} variant="primary" onClick={openSettings}>
      Set up
    </Button>
  );
  return (
    <div class="prompt">
      <EmptyState icon="server" title="Finish setting up" action={button}>
        Enter your Lanyard server's address, allow site access and log in.
      </EmptyState>
    </div>
  );
}

export function Popup(): VNode | null {
  const view = useLive("view", readView);
  const firstTenants = useLive("tenants", readFirstTenants);
  const isReady = view !== undefined && firstTenants !== undefined;
  // Each step would slow the one before it: draw the first screen, read the whole list, start the worker.
  const [isDrawn, setDrawn] = useState(false);
  useEffect(() => setDrawn(isReady), [isReady]);
  const tenants = useLive("tenants", isDrawn ? readTenants : null);
  const isRead = tenants !== undefined;
  useEffect(() => void (isRead && send("refresh").catch(ignoreFailure)), [isRead]);
  const { logOut, notice } = useLogout();
  if (!isReady) return null;

  const needsSetup = !view.connection || (!view.personal && view.missingOrigins.length > 0);
  return (
    <div class="panel">
      <PanelHeader account={view.account}>
        <Button variant="ghost" small icon="settings" aria-label="Settings" title="Settings" onClick={openSettings} />
        {view.personal && (
          <Button variant="ghost" small onClick={logOut}>
            Log out
          </Button>
        )}
      </PanelHeader>
      <main class="panel-body">
        {isLoggedIn(view) ? (
          <Home view={view} tenants={tenants ?? firstTenants} />
        ) : (
          <>
            {notice}
            {needsSetup ? <SetupPrompt /> : <LoginPrompt view={view} />}
          </>
        )}
      </main>
    </div>
  );
}
