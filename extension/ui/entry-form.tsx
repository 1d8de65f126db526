import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { LanyardError } from "../../shared/errors.ts";
import { Button } from "../../shared/ui/button.tsx";
import { CheckboxField, SelectField } from "../../shared/ui/field.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import { send } from "../messages.ts";
import type { Draft, LoggedInView, Tenant } from "../state/types.ts";
import { ApprovalNotice, MinutesField } from "./approval-fields.tsx";
import { ReasonForm } from "./reason-form.tsx";
import { Step } from "./step.tsx";
import { useAction } from "./use-action.ts";
import { useQuery } from "./use-query.ts";

const DEFAULT_MINUTES = 60;

interface EntryFormProps {
  view: LoggedInView;
  tenant: Tenant;
  draft: Draft;
  onChange: (change: Partial<Draft>) => void;
  onEntered: () => void;
  onRequested: () => void;
}

/** Enters, or asks for approval where the list or a refusal says that it is needed. */
export function EntryForm({ view, tenant, draft, onChange, onEntered, onRequested }: EntryFormProps): VNode {
  const { busy, error, run } = useAction();
  const [wasRefused, setRefused] = useState(false);
  const [minutes, setMinutes] = useState(DEFAULT_MINUTES);
  // Never part of the draft: an emergency is declared afresh each time.
  const [wantsEmergency, setEmergency] = useState(false);

  const tenantId = tenant.id;
  const statuses = view.requests.filter((each) => each.tenantId === tenantId).map(({ status }) => status);
  const isGuarded = wasRefused || tenant.approvalRequired;
  const { value: options } = useQuery(`${wasRefused} ${statuses}`, async () =>
    isGuarded ? send("requestOptions", { tenantId }) : undefined,
  );
  const needsApproval = options
    ? options.approvalRequired && options.request?.status !== "approved"
    : wasRefused || (isGuarded && !statuses.includes("approved"));
  const emergency = needsApproval && wantsEmergency;
  const asks = needsApproval && !emergency;

  const { subjects } = view.account;
  const subject = subjects.includes(draft.subject) ? draft.subject : (subjects[0] ?? "");
  const why = { subject, reason: draft.reason.trim() };
  const mustRead = tenant.readOnly || options?.readOnly === true;
  const readOnly = mustRead || draft.readOnly;

  function turnIntoRequest(refusal: unknown): void {
    if (!(refusal instanceof LanyardError) || refusal.code !== "approval_required") throw refusal;
    setRefused(true);
  }
  const submit = (): void =>
    run(() =>
      asks
        ? send("requestApproval", { tenantId, ...why, minutes, readOnly }).then(onRequested)
        : send("enter", { tenantId, why, readOnly, emergency }).then(onEntered, turnIntoRequest),
    );
  const back = (): void => onChange({ tenant: null });

  const isClosed = error?.code === "no_grant" || error?.code === "not_found";
  const wayOn = (
    <Button small onClick={isClosed ? back : submit}>
      {isClosed ? "Choose another tenant" : "Try again"}
    </Button>
  );
  const entryLabel = view.visit ? "Switch tenant" : "Enter tenant";
  return (
    <Step title={tenant.name} onBack={back}>
      <ReasonForm
        view={view}
        tenantId={tenantId}
        reason={draft.reason}
        onChange={onChange}
        submitLabel={asks ? "Ask for approval" : emergency ? "Enter in an emergency" : entryLabel}
        danger={emergency}
        busy={busy}
        onSubmit={submit}
        before={
          <>
            {error ? (
              <Notice tone="danger" action={wayOn}>
                {error.message}
              </Notice>
            ) : (
              needsApproval && <ApprovalNotice isEmergency={emergency} isWaiting={statuses.includes("pending")} />
            )}
            {asks && options?.hasApprover === false && (
              <Notice tone="warning">No admin of this tenant can log in to answer. Tell one of your admins.</Notice>
            )}
            <div class="field-pair">
              <SelectField
                label="Subject"
                value={subject}
                onInput={(event) => onChange({ subject: event.currentTarget.value })}
              >
                {subjects.map((name) => (
                  <option key={name} value={name}>
                    {name}
                  </option>
                ))}
              </SelectField>
              {asks && <MinutesField minutes={minutes} onChange={setMinutes} />}
            </div>
          </>
        }
      >
        <CheckboxField
          label={mustRead ? "Read-only (all that you may do here)" : "Read-only"}
          checked={readOnly}
          disabled={mustRead}
          onChange={(event) => onChange({ readOnly: event.currentTarget.checked })}
        />
        {needsApproval && options?.mayEnterInEmergency && (
          <CheckboxField
            label="Emergency: I cannot wait for approval"
            checked={wantsEmergency}
            onChange={(event) => setEmergency(event.currentTarget.checked)}
          />
        )}
      </ReasonForm>
    </Step>
  );
}
