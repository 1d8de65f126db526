import type { ComponentChildren, VNode } from "preact";
import { Button } from "../../../../shared/ui/button.tsx";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import type { Visit } from "../../../../shared/visit.ts";
import { api } from "../../api.ts";
import { PagedTable } from "../../blocks/paged-table.tsx";
import { Section } from "../../blocks/section.tsx";
import { type Column, NameCell } from "../../blocks/table.tsx";
import { Time } from "../../blocks/time.tsx";
import { tenantHref, visitHref } from "../../links.ts";
import { isAdminOrAuditor, type Me, useMe } from "../../session.ts";
import { confirmEnd, mayEndVisits } from "./end-visit.ts";
import {
  END_CAUSE_LABELS,
  LIVE_REFRESH_MS,
  lengthOf,
  TimeLeft,
  VisitBadges,
  visitorHref,
  visitorOf,
} from "./visit-parts.tsx";
import "./visits.css";

// Seldom, since it counts all the visits that there have been.
const PAST_REFRESH_MS = 30_000;

interface VisitFilter {
  kind: Visit["kind"];
  tenantId?: string;
  personId?: string;
}

/** Leaves out what the filter makes the same in every row. */
function commonColumns(me: Me, { kind, tenantId, personId }: VisitFilter): (Column<Visit> | false)[] {
  return [
    {
      header: "Started",
      cell: ({ id, startedAt }) => (
        <a href={visitHref(id)}>
          <Time at={startedAt} />
        </a>
      ),
    },
    personId === undefined && {
      header: kind === "consultant" ? "Consultant" : "Member",
      cell: (visit) => (
        <NameCell name={visitorOf(visit).name} detail={visitorOf(visit).email} href={visitorHref(me, visit)} />
      ),
    },
    tenantId === undefined && {
      header: "Tenant",
      cell: (visit) => (
        <NameCell name={visit.tenantName} href={isAdminOrAuditor(me) ? tenantHref(visit.tenantId) : undefined} />
      ),
    },
    kind === "member"
      ? { header: "Role", cell: ({ roles }) => roles.join(", ") }
      : { header: "Reason", cell: (visit) => <ReasonCell visit={visit} /> },
  ];
}

function ReasonCell({ visit }: { visit: Visit }): VNode {
  return (
    <div class="visit-reason">
      <p>{visit.reason ?? <span class="muted">Erased</span>}</p>
      <div class="row">
        <span class="muted small">{visit.subject}</span>
        <VisitBadges visit={visit} />
      </div>
    </div>
  );
}

function EndButton({ visit }: { visit: Visit }): VNode {
  const me = useMe();
  return (
    <Button
      small
      aria-label={`End the visit of ${visitorOf(visit).name} in ${visit.tenantName}`}
      onClick={() => confirmEnd(me, visit)}
    >
      End
    </Button>
  );
}

/** The live visits and the past ones, as far as the viewer oversees them. */
export function VisitLists({ toolbar, ...filter }: VisitFilter & { toolbar?: ComponentChildren }): VNode {
  const me = useMe();
  const columns = commonColumns(me, filter);
  return (
    <>
      <Section title="Live now" actions={toolbar && <div class="toolbar">{toolbar}</div>}>
        <PagedTable
          label="Live visits"
          load={(page) => api.visits.list.query({ ...page, ...filter, live: true })}
          inputs={[filter]}
          refreshMs={LIVE_REFRESH_MS}
          columns={[
            ...columns,
            { header: "Time left", cell: (visit) => <TimeLeft visit={visit} /> },
            mayEndVisits(me) && { header: "Actions", kind: "actions", cell: (visit) => <EndButton visit={visit} /> },
          ]}
          rowKey={({ id }) => id}
          empty={<EmptyState title={`No ${filter.kind} is inside now`} icon="activity" />}
        />
      </Section>
      <Section title="Past visits">
        <PagedTable
          label="Past visits"
          load={(page) => api.visits.list.query({ ...page, ...filter, live: false })}
          inputs={[filter]}
          refreshMs={PAST_REFRESH_MS}
          columns={[
            ...columns,
            { header: "Lasted", cell: (visit) => <span class="numeric">{lengthOf(visit)}</span> },
            { header: "End", cell: ({ endCause }) => endCause && END_CAUSE_LABELS[endCause] },
          ]}
          rowKey={({ id }) => id}
          empty={<EmptyState title="No visit has ended yet" icon="clock" />}
        />
      </Section>
    </>
  );
}
