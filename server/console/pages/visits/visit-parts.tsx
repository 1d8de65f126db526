import type { VNode } from "preact";
import type { Person } from "../../../../shared/schemas.ts";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { formatDuration } from "../../../../shared/ui/time.ts";
import { useNow } from "../../../../shared/ui/use-now.ts";
import type { Visit, VisitEndCause } from "../../../../shared/visit.ts";
import { consultantHref, userHref } from "../../links.ts";
import { isAdminOrAuditor, type Me } from "../../session.ts";

export const LIVE_REFRESH_MS = 5000;

export const END_CAUSE_LABELS: Record<VisitEndCause, string> = {
  left: "Left",
  switched: "Switched tenant",
  logged_out: "Logged out",
  expired: "Time was up",
  access_removed: "Access was taken away",
  ended_by_admin: "Ended by an admin",
  ended_by_tenant: "Ended by a tenant admin",
  token_reuse: "A token was used twice",
};

/** The real person, whoever the host saw. */
export function visitorOf(visit: Visit): Person {
  return visit.consultant ?? visit.user;
}

/** A tenant admin has no page to go to. */
export function visitorHref(me: Me, visit: Visit): string | undefined {
  if (!isAdminOrAuditor(me)) return undefined;
  return visit.consultant ? consultantHref(visit.consultant.id) : userHref(visit.user.id);
}

export function lengthOf({ startedAt, endedAt, expiresAt }: Visit): string {
  return formatDuration(Date.parse(endedAt ?? expiresAt) - Date.parse(startedAt));
}

export function TimeLeft({ visit }: { visit: Visit }): VNode {
  return <span class="numeric">{formatDuration(Date.parse(visit.expiresAt) - useNow())}</span>;
}

export function VisitBadges({ visit }: { visit: Visit }): VNode {
  return (
    <>
      {visit.emergency && <Badge tone="danger">Emergency</Badge>}
      {visit.readOnly && <Badge icon="lock">Read-only</Badge>}
      {visit.impersonating && !visit.endedAt && <Badge tone="acting">Acting as {visit.user.name}</Badge>}
    </>
  );
}
