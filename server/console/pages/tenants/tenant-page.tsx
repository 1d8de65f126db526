import type { VNode } from "preact";
import { Button } from "../../../../shared/ui/button.tsx";
import { Icon } from "../../../../shared/ui/icon.tsx";
import { api } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { DetailPage } from "../../blocks/detail-page.tsx";
import { useFilters } from "../../blocks/filters.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { tenantHref, userHref, withQuery } from "../../links.ts";
import { isAdmin, useMe } from "../../session.ts";
import { ApprovalBadge, NoApproverNotice } from "../policies/approval-marks.tsx";
import { editTenant } from "./tenant-dialogs.tsx";

interface StepProps {
  label: string;
  icon: "chevron-left" | "chevron-right";
  to: { id: string; name: string } | null;
}

/** Stays on the same tab, so that one can look through every tenant's log or members. */
function Step({ label, icon, to }: StepProps): VNode {
  const [{ tab }] = useFilters();
  if (!to) return <Button icon={icon} aria-label={label} disabled />;
  const name = `${label}: ${to.name}`;
  return (
    <a class="button button-icon" href={withQuery(tenantHref(to.id), { tab })} aria-label={name} title={name}>
      <Icon name={icon} />
    </a>
  );
}

export function TenantPage({ id }: DetailProps): VNode {
  const me = useMe();
  const query = useQuery(() => api.consultants.getTenant.query({ id }), [id]);
  return (
    <Loaded query={query} notFound="Tenant not found">
      {(tenant) => (
        <DetailPage
          on="tenant"
          about={tenant}
          badges={<ApprovalBadge id={id} />}
          notice={tenant.approverCount === 0 && <NoApproverNotice id={id} />}
          facts={{
            Id: <code>{tenant.id}</code>,
            "Own URL": tenant.url,
            "Consultants arrive as": tenant.arrivalUser ? (
              <a href={userHref(tenant.arrivalUser.id)}>{tenant.arrivalUser.name}</a>
            ) : (
              "Themselves"
            ),
          }}
        >
          {isAdmin(me) && (
            <Button icon="edit" onClick={() => editTenant(tenant)}>
              Edit
            </Button>
          )}
          <Step label="Previous tenant" icon="chevron-left" to={tenant.previous} />
          <Step label="Next tenant" icon="chevron-right" to={tenant.next} />
        </DetailPage>
      )}
    </Loaded>
  );
}
