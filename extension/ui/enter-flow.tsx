import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Notice } from "../../shared/ui/notice.tsx";
import { ignoreFailure, send } from "../messages.ts";
import type { Draft, LoggedInView, Personal, Tenant, TenantListing } from "../state/types.ts";
import { EntryForm } from "./entry-form.tsx";
import { RequestList } from "./request-list.tsx";
import { TenantList } from "./tenant-list.tsx";
import { useAction } from "./use-action.ts";

interface EnterFlowProps {
  view: LoggedInView;
  tenants: TenantListing | null | undefined;
  onDone: () => void;
  /** Puts the list into its surroundings. The form that follows stands alone. */
  around: (list: VNode) => ComponentChildren;
}

function firstDraft({ draft, recentReasons }: Personal): Draft {
  return draft?.reason
    ? draft
    : { tenant: null, subject: recentReasons[0]?.subject ?? "", reason: "", readOnly: false };
}

/** Tenant, then subject and reason. The draft is saved as it is typed, since a popup closes at any click outside. */
export function EnterFlow({ view, tenants, onDone, around }: EnterFlowProps): VNode {
  const [draft, setDraft] = useState(() => firstDraft(view.personal));
  const asMember = useAction();

  function change(fields: Partial<Draft>): void {
    const next = { ...draft, ...fields };
    setDraft(next);
    send("saveDraft", next).catch(ignoreFailure);
  }

  const reset = (): void => setDraft({ ...draft, tenant: null, reason: "", readOnly: false });
  function finish(): void {
    reset();
    onDone();
  }

  function pick(tenant: Tenant): void {
    if (tenant.asConsultant) change({ tenant });
    else asMember.run(() => send("enter", { tenantId: tenant.id }).then(onDone));
  }

  if (draft.tenant)
    return (
      <EntryForm
        view={view}
        tenant={draft.tenant}
        draft={draft}
        onChange={change}
        onEntered={finish}
        onRequested={reset}
      />
    );
  return (
    <>
      {around(
        <>
          {asMember.error && <Notice tone="danger">{asMember.error.message}</Notice>}
          <RequestList view={view} onEntered={onDone} />
          <TenantList view={view} tenants={tenants} onPick={pick} />
        </>,
      )}
    </>
  );
}
