import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Standing } from "../state/standing.ts";
import type { LoggedInView } from "../state/types.ts";
import { ActFlow } from "../ui/act-flow.tsx";
import { DocumentsSlot } from "../ui/documents-slot.tsx";
import { ExtendForm } from "../ui/extend-form.tsx";
import { OutageNotice } from "../ui/outage-notice.tsx";
import { VisitCard, type VisitTask } from "../ui/visit-card.tsx";
import { ChangeList } from "./change-list.tsx";
import { PastVisit } from "./past-visit.tsx";
import { SwitchFlow } from "./switch-flow.tsx";

/** Coming back from a task, the focus returns to the button that began it. */
function useTask(): [VisitTask | undefined, (task?: VisitTask) => void] {
  const [task, setTask] = useState<VisitTask>();
  const last = useRef(task);
  useLayoutEffect(() => {
    if (!task) document.querySelector<HTMLElement>(`[data-task=${last.current}]`)?.focus();
    last.current = task;
  }, [task]);
  return [task, setTask];
}

export function Home({ view, standing }: { view: LoggedInView; standing: Standing }): VNode {
  const [task, setTask] = useTask();
  const { visit } = standing;
  const isCurrent = standing.state === "current";
  const back = (): void => setTask(undefined);
  const step = { view, visit, onBack: back };
  if (task === "switch") return <SwitchFlow view={view} onBack={back} />;
  if (task === "act" && isCurrent) return <ActFlow {...step} onDone={back} />;
  if (task === "extend" && isCurrent) return <ExtendForm {...step} />;
  return (
    <>
      {view.outage && <OutageNotice message={view.outage} />}
      {isCurrent ? (
        <VisitCard visit={visit} onTask={setTask} />
      ) : (
        <PastVisit standing={standing} live={view.visit} onEnter={() => setTask("switch")} />
      )}
      {isCurrent && (
        <section class="sidebar-section" aria-labelledby="documents">
          <h2 id="documents">Documents</h2>
          <DocumentsSlot visit={visit} />
        </section>
      )}
      <ChangeList visitId={visit.id} />
    </>
  );
}
