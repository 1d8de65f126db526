import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Notice } from "../../shared/ui/notice.tsx";
import { send } from "../messages.ts";
import { type Member, MemberList } from "./member-list.tsx";
import { ReasonForm } from "./reason-form.tsx";
import { Step, type VisitStepProps } from "./step.tsx";
import { useAction } from "./use-action.ts";

interface ActFlowProps extends VisitStepProps {
  /** The host app's tab has been sent on its way. */
  onDone: () => void;
}

/** Member, then reason. */
export function ActFlow({ view, visit, onBack, onDone }: ActFlowProps): VNode {
  const [member, setMember] = useState<Member>();
  const [reason, setReason] = useState("");
  const { busy, error, run } = useAction();
  if (!member) {
    return (
      <Step key="member" title="Act as a user" onBack={onBack}>
        <MemberList visit={visit} onPick={setMember} />
      </Step>
    );
  }
  const input = { visitId: visit.id, userId: member.id, reason: reason.trim() };
  return (
    <Step key="reason" title={`Act as ${member.name}`} onBack={() => setMember(undefined)}>
      <ReasonForm
        view={view}
        tenantId={visit.tenantId}
        reason={reason}
        onChange={(change) => setReason(change.reason)}
        submitLabel="Start acting"
        busy={busy}
        onSubmit={() => run(() => send("startActing", input).then(onDone))}
        before={
          error ? (
            <Notice tone="danger">{error.message}</Notice>
          ) : (
            <Notice tone="acting">
              You will work as {member.email} ({member.role}). All that you do is recorded under your own name too.
            </Notice>
          )
        }
      />
    </Step>
  );
}
