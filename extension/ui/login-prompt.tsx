import type { VNode } from "preact";
import { Button } from "../../shared/ui/button.tsx";
import { EmptyState } from "../../shared/ui/empty-state.tsx";
import type { IconName } from "../../shared/ui/icon.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import { send } from "../messages.ts";
import type { View } from "../state/types.ts";
import { useAction } from "./use-action.ts";
import { useFocusedId } from "./use-focus.ts";

function explain({ personal, connection, outage }: View): { icon: IconName; title: string; children: string } {
  if (personal && outage) {
    return { icon: "server", title: "Waiting for the server", children: `${outage} The extension keeps trying too.` };
  }
  return {
    icon: "lock",
    title: personal ? "Your session has ended" : "You are not logged in",
    children: personal?.draft?.reason
      ? "Log in again to go on. The reason that you typed is kept."
      : `Log in at ${URL.parse(connection?.url ?? "")?.host} to see your tenants.`,
  };
}

export function LoginPrompt({ view }: { view: View }): VNode {
  const { busy, error, run } = useAction();
  const id = useFocusedId();
  const button = (
    <Button id={id} variant="primary" busy={busy} onClick={() => run(() => send("logIn"))}>
      Log in
    </Button>
  );
  return (
    <div class="prompt">
      <EmptyState {...explain(view)} action={button} />
      {error && <Notice tone="danger">{error.message}</Notice>}
    </div>
  );
}
