import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { browser } from "wxt/browser";
import { Icon } from "../../shared/ui/icon.tsx";
import { Logo } from "../../shared/ui/logo.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import { ignoreFailure, send } from "../messages.ts";
import { readView } from "../state/read.ts";
import { OutageNotice } from "../ui/outage-notice.tsx";
import { useLive } from "../ui/use-live.ts";
import { AccessStep } from "./access-step.tsx";
import { AccountStep } from "./account-step.tsx";
import { ServerStep } from "./server-step.tsx";

/** Empty when another extension had the keys first. */
async function readShortcut(): Promise<string | undefined> {
  return (await browser.commands.getAll()).find(({ name }) => name === "_execute_action")?.shortcut;
}

export function Options(): VNode | null {
  const view = useLive("view", readView);
  const shortcut = useLive("view", readShortcut);
  useEffect(() => void send("refresh").catch(ignoreFailure), []);
  if (!view) return null;
  return (
    <main class="settings stack">
      <div class="row row-between">
        <Logo />
        {view.connection && (
          <a class="button button-secondary" href={`${view.connection.url}/console/`} target="_blank" rel="noreferrer">
            Open the console
            <Icon name="external" />
          </a>
        )}
      </div>
      <h1>Extension settings</h1>
      {view.outage && <OutageNotice message={view.outage} />}
      <div class="card">
        <ServerStep view={view} />
        <AccessStep view={view} />
        <AccountStep view={view} />
      </div>
      {view.account && view.missingOrigins.length === 0 && (
        <Notice tone="success" title="You are ready">
          {shortcut ? (
            <>
              Press <kbd>{shortcut}</kbd> to pick a tenant.
            </>
          ) : (
            "Click the toolbar button to pick a tenant, or give it a shortcut in your browser's extension settings."
          )}{" "}
          Pin Lanyard to the toolbar to see a visit's time left.
        </Notice>
      )}
    </main>
  );
}
