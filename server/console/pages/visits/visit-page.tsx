import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { Button } from "../../../../shared/ui/button.tsx";
import type { Visit } from "../../../../shared/visit.ts";
import { api } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { Facts } from "../../blocks/facts.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { Section } from "../../blocks/section.tsx";
import { Time } from "../../blocks/time.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { consoleHref, tenantHref, yourTenantHref } from "../../links.ts";
import { isAdminOrAuditor, useMe } from "../../session.ts";
import { confirmEnd, mayEndVisits } from "./end-visit.ts";
import { Timeline } from "./timeline.tsx";
import { LIVE_REFRESH_MS, lengthOf, TimeLeft, VisitBadges, visitorHref, visitorOf } from "./visit-parts.tsx";

function VisitFacts({ visit }: { visit: Visit }): VNode {
  const me = useMe();
  const { email } = visitorOf(visit);
  const href = visitorHref(me, visit);
  return (
    <Facts
      facts={{
        [visit.consultant ? "Consultant" : "Member"]: href ? <a href={href}>{email}</a> : email,
        Tenant: isAdminOrAuditor(me) ? <a href={tenantHref(visit.tenantId)}>{visit.tenantName}</a> : visit.tenantName,
        Subject: visit.subject ?? undefined,
        Started: <Time at={visit.startedAt} />,
        ...(visit.endedAt ? { Lasted: lengthOf(visit) } : { "Time left": <TimeLeft visit={visit} /> }),
        "Visit id": <span class="mono">{visit.id}</span>,
      }}
    />
  );
}

export function VisitPage({ id }: DetailProps): VNode {
  const me = useMe();
  const query = useQuery(() => api.visits.inspect.query({ id }), [id], { refreshMs: LIVE_REFRESH_MS });
  return (
    <Loaded query={query} notFound="Visit not found">
      {(visit) => (
        <>
          <PageHeader
            title={`${visitorOf(visit).name} in ${visit.tenantName}`}
            back={
              isAdminOrAuditor(me)
                ? { href: consoleHref("/visits"), label: "Visits" }
                : { href: yourTenantHref(visit.tenantId), label: visit.tenantName }
            }
            badges={
              <>
                {visit.endedAt ? <Badge>Ended</Badge> : <Badge tone="visit">Live</Badge>}
                <VisitBadges visit={visit} />
              </>
            }
          >
            {!visit.endedAt && mayEndVisits(me) && <Button onClick={() => confirmEnd(me, visit)}>End visit</Button>}
          </PageHeader>
          <div class="card">
            <VisitFacts visit={visit} />
          </div>
          <Section title="Timeline" card>
            <Timeline key={visit.id} visit={visit} />
          </Section>
        </>
      )}
    </Loaded>
  );
}
