import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { Notice } from "../../../../shared/ui/notice.tsx";
import { api } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { useQuery } from "../../blocks/use-query.ts";

function useRequiresApproval(id: string): boolean {
  return useQuery(() => api.policies.get.query({ id }), [id]).data?.approval === "required";
}

export function ApprovalBadge({ id }: DetailProps): VNode | null {
  return useRequiresApproval(id) ? <Badge icon="shield">Approval required</Badge> : null;
}

/** For a tenant none of whose admins can log in. */
export function NoApproverNotice({ id }: DetailProps): VNode | null {
  if (!useRequiresApproval(id)) return null;
  return (
    <Notice tone="warning">
      No admin of this tenant can log in, so requests go unanswered. Make a member an admin, or send one an invitation.
    </Notice>
  );
}
