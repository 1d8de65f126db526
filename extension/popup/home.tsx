import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { browser } from "wxt/browser";
import { Button } from "../../shared/ui/button.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import type { LoggedInView, TenantListing } from "../state/types.ts";
import { ActFlow } from "../ui/act-flow.tsx";
import { DocumentsSlot } from "../ui/documents-slot.tsx";
import { EnterFlow } from "../ui/enter-flow.tsx";
import { ExtendForm } from "../ui/extend-form.tsx";
import { OutageNotice } from "../ui/outage-notice.tsx";
import { Step } from "../ui/step.tsx";
import { focusSearch } from "../ui/use-focus.ts";
import { VisitCard, type VisitTask } from "../ui/visit-card.tsx";

const close = (): void => window.close();

function SiteAccessNotice(): VNode {
  const button = (
    <Button small onClick={() => browser.runtime.openOptionsPage()}>
      Review site access
    </Button>
  );
  return (
    <Notice tone="warning" action={button}>
      Lanyard lacks access to a site that it works with.
    </Notice>
  );
}

export function Home({ view, tenants }: { view: LoggedInView; tenants: TenantListing | null }): VNode {
  const [task, setTask] = useState<VisitTask>();
  const { visit } = view;
  const onBack = (): void => setTask(undefined);
  if (visit && task === "act") return <ActFlow view={view} visit={visit} onBack={onBack} onDone={close} />;
  if (visit && task === "extend") return <ExtendForm view={view} visit={visit} onBack={onBack} />;
  if (visit && task === "documents") {
    return (
      <Step title="Documents" onBack={onBack}>
        <div class="step-fields">
          <DocumentsSlot visit={visit} />
        </div>
      </Step>
    );
  }
  return (
    <EnterFlow
      view={view}
      tenants={tenants}
      onDone={close}
      around={(list) => (
        <>
          {view.outage && <OutageNotice message={view.outage} />}
          {view.missingOrigins.length > 0 && <SiteAccessNotice />}
          {visit && (
            <VisitCard
              key={visit.id}
              compact
              visit={visit}
              onTask={(next) => (next === "switch" ? focusSearch() : setTask(next))}
              onLeft={focusSearch}
              onStopped={close}
            />
          )}
          {list}
        </>
      )}
    />
  );
}
