import type { VNode } from "preact";
import type { DetailProps } from "../../area.ts";
import { useFilters } from "../../blocks/filters.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { Tabs } from "../../blocks/tabs.tsx";
import { consoleHref } from "../../links.ts";
import { useMe } from "../../session.ts";
import { DeadEnd } from "../../shell/dead-end.tsx";
import { TenantRequests } from "../approvals/requests-page.tsx";
import { EventLog } from "../audit/event-log.tsx";
import { ExportLogButton } from "../audit/export-log-button.tsx";
import { ApprovalBadge } from "../policies/approval-marks.tsx";
import { TenantPolicy } from "../policies/tenant-policy.tsx";
import { Overview } from "./overview.tsx";
import { WhoMayEnter } from "./who-may-enter.tsx";

export function YourTenantPage({ id }: DetailProps): VNode {
  const { adminOf } = useMe();
  const [{ tab }] = useFilters();
  const tenant = adminOf.find((candidate) => candidate.id === id);
  if (!tenant) return <DeadEnd title="Tenant not found">You are not an admin of a tenant at this address.</DeadEnd>;
  return (
    <>
      <PageHeader
        title={tenant.name}
        description="Which of the vendor's consultants may enter, who is inside, and what they did."
        badges={<ApprovalBadge id={id} />}
        back={adminOf.length > 1 ? { href: consoleHref("/your-tenant"), label: "Your tenants" } : undefined}
      >
        {/* The log's tab has one of its own. */}
        {tab !== "log" && <ExportLogButton tenantId={id} />}
      </PageHeader>
      <Tabs
        tabs={[
          { tab: "overview", title: "Overview", content: <Overview id={id} /> },
          { tab: "consultants", title: "Who may enter", content: <WhoMayEnter id={id} /> },
          { tab: "requests", title: "Requests", content: <TenantRequests id={id} /> },
          { tab: "policy", title: "Policy", content: <TenantPolicy id={id} /> },
          { tab: "log", title: "Audit log", content: <EventLog tenantId={id} /> },
        ]}
      />
    </>
  );
}
