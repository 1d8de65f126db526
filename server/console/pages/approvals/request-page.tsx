import type { VNode } from "preact";
import type { AccessRequest } from "../../../../shared/approval.ts";
import { describeMinutes } from "../../../../shared/approval-labels.ts";
import { Notice } from "../../../../shared/ui/notice.tsx";
import { api } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { Facts } from "../../blocks/facts.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { Section } from "../../blocks/section.tsx";
import { NameCell } from "../../blocks/table.tsx";
import { Time } from "../../blocks/time.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { consoleHref, consultantHref, tenantHref, yourTenantHref } from "../../links.ts";
import { isAdminOrAuditor, useMe } from "../../session.ts";
import { Rights } from "../consultants/terms.tsx";
import { answerBar, REQUEST_REFRESH_MS, RequestActions, StatusBadge } from "./request-parts.tsx";

const timeIf = (at: string | null): VNode | undefined => (at ? <Time at={at} /> : undefined);

function Answer({ request }: { request: AccessRequest }): VNode {
  const { closedAt, closedBy, note, expiresAt, revokedAt, status } = request;
  const verb = { denied: "Denied", lapsed: "Lapsed", withdrawn: "Withdrawn", waived: "Closed" }[String(status)];
  return (
    <Section title="Outcome" card>
      <Facts
        facts={{
          [verb ?? "Approved"]: timeIf(closedAt),
          By: closedBy ? <NameCell name={closedBy.name} detail={closedBy.email} /> : undefined,
          "Approved until": timeIf(expiresAt),
          Revoked: timeIf(revokedAt),
          Note: note ? <p class="free-text">{note}</p> : undefined,
        }}
      />
    </Section>
  );
}

/** Mails link here. Opening it changes nothing. */
export function RequestPage({ id }: DetailProps): VNode {
  const me = useMe();
  const isStaff = isAdminOrAuditor(me);
  const query = useQuery(() => api.accessRequests.get.query({ id }), [id], { refreshMs: REQUEST_REFRESH_MS });
  return (
    <Loaded query={query} notFound="Request not found">
      {(request) => {
        const { consultant, tenantId, tenantName, status } = request;
        const bar = status === "pending" && answerBar(me, request);
        return (
          <>
            <PageHeader
              title={`Request of ${consultant.name}`}
              badges={<StatusBadge status={status} />}
              back={{ href: consoleHref("/requests"), label: "Access requests" }}
            >
              <RequestActions request={request} />
            </PageHeader>
            {bar && <Notice>{bar}</Notice>}
            <div class="card">
              <Facts
                facts={{
                  Consultant: (
                    <NameCell
                      name={consultant.name}
                      detail={consultant.email}
                      href={isStaff ? consultantHref(consultant.id) : undefined}
                    />
                  ),
                  Tenant: <a href={(isStaff ? tenantHref : yourTenantHref)(tenantId)}>{tenantName}</a>,
                  For: describeMinutes(request.minutes),
                  Rights: <Rights readOnly={request.readOnly} />,
                  Asked: <Time at={request.createdAt} />,
                  Lapses: timeIf(status === "pending" ? request.lapsesAt : null),
                }}
              />
            </div>
            <Section title="Reason" description={request.subject} card>
              <p class="free-text">{request.reason ?? <span class="muted">Erased</span>}</p>
            </Section>
            {status !== "pending" && <Answer request={request} />}
          </>
        );
      }}
    </Loaded>
  );
}
