import type { VNode } from "preact";
import { EVENT_LABELS } from "../../../../shared/events.ts";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { formatDateTime, localTimeZone } from "../../../../shared/ui/time.ts";
import { api } from "../../api.ts";
import { openDialog } from "../../blocks/dialogs.tsx";
import { labelOf } from "../../blocks/event-label.ts";
import { DateFilter, SelectFilter, useFilters } from "../../blocks/filters.tsx";
import { OutcomeFilter, outcomeOf } from "../../blocks/outcome-filter.tsx";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { type Column, NameCell } from "../../blocks/table.tsx";
import { Time } from "../../blocks/time.tsx";
import { tenantHref, withQuery } from "../../links.ts";
import { EventDialog, type LoggedEvent, nameOf } from "./event-dialog.tsx";
import { ExportLogButton } from "./export-log-button.tsx";

const ACTIONS = {
  "": "Any",
  ...Object.fromEntries(Object.entries(EVENT_LABELS).sort(([, a], [, b]) => a.localeCompare(b))),
};

function What(event: LoggedEvent): VNode {
  return (
    <div class="log-marks">
      {labelOf(event)}
      {event.outcome === "refused" && <Badge tone="danger">Refused</Badge>}
      {event.details.emergency === true && <Badge tone="danger">Emergency</Badge>}
    </div>
  );
}

function Tenant({ tenant }: LoggedEvent): VNode {
  if (!tenant) return <span class="muted">–</span>;
  return <NameCell name={tenant.name} href={withQuery(tenantHref(tenant.id), { tab: "audit" })} />;
}

/** Lanyard's own ids say nothing to a reader, and are in the details. */
const OWN_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

function About({ user, target, personal, details }: LoggedEvent): VNode {
  const words = [personal.reason, personal.summary, details.name].find((value) => typeof value === "string");
  const what = words ?? (target && !OWN_ID.test(target) && target);
  // The event's own time is that of the import.
  const when = typeof details.signedInAt === "string" && formatDateTime(details.signedInAt);
  return <span class="free-text">{[user && nameOf(user), when, what].filter(Boolean).join(when ? " · " : ": ")}</span>;
}

function ShowButton(event: LoggedEvent): VNode {
  return (
    <Button
      small
      variant="ghost"
      aria-label={`Details of ${labelOf(event)}, event ${event.seq}`}
      onClick={() => openDialog((close) => <EventDialog event={event} onClose={close} />)}
    >
      Details
    </Button>
  );
}

export function EventLog(scope: { tenantId?: string; userId?: string }): VNode {
  const [{ action, outcome, from, until }] = useFilters();
  const chosen = { action, outcome: outcomeOf(outcome), from, until };
  const filter = { ...chosen, ...scope, timeZone: localTimeZone() };
  const columns: (Column<LoggedEvent> | false)[] = [
    { header: "Time", cell: ({ at }) => <Time at={at} precision="second" /> },
    { header: "Event", cell: What },
    !scope.tenantId && { header: "Tenant", cell: Tenant },
    { header: "Actor", cell: ({ actor }) => <NameCell name={nameOf(actor)} detail={actor.email} /> },
    { header: "About", cell: About },
    { header: "Actions", kind: "actions", cell: ShowButton },
  ];
  return (
    <div class="log">
      <PagedTable
        label="Events"
        load={(page) =>
          scope.tenantId
            ? api.audit.tenantEvents.query({ ...page, ...filter, id: scope.tenantId })
            : api.audit.events.query({ ...page, ...filter })
        }
        inputs={[filter]}
        isFiltered={Object.values(chosen).some(Boolean)}
        columns={columns}
        rowKey={({ id }) => id}
        toolbar={
          <>
            <SelectFilter name="action" label="Event" options={ACTIONS} />
            <DateFilter name="from" label="From" />
            <DateFilter name="until" label="Until" />
            <OutcomeFilter />
            {scope.tenantId && (
              <div class="toolbar-end">
                <ExportLogButton tenantId={scope.tenantId} />
              </div>
            )}
          </>
        }
        empty={<EmptyState title="No events yet" icon="shield" />}
      />
    </div>
  );
}
