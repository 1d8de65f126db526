import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { ignoreFailure, send } from "../messages.ts";
import type { LoggedInView, TenantListing } from "../state/types.ts";
import { EnterFlow } from "../ui/enter-flow.tsx";
import { Step } from "../ui/step.tsx";
import { useLive } from "../ui/use-live.ts";

const readTenants = (): Promise<TenantListing | null> => send("tenants");

export function SwitchFlow({ view, onBack }: { view: LoggedInView; onBack: () => void }): VNode {
  useEffect(() => void send("refresh").catch(ignoreFailure), []);
  return (
    <EnterFlow
      view={view}
      tenants={useLive("tenants", readTenants)}
      onDone={onBack}
      around={(list) => (
        <Step title={view.visit ? "Switch tenant" : "Enter a tenant"} onBack={onBack}>
          {list}
        </Step>
      )}
    />
  );
}
