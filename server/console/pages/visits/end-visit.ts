import type { Visit } from "../../../../shared/visit.ts";
import { api } from "../../api.ts";
import { confirmAction } from "../../blocks/dialogs.tsx";
import { isAdmin, type Me } from "../../session.ts";
import { visitorOf } from "./visit-parts.tsx";

/** The server shows a tenant admin only the visits that they may end. */
export function mayEndVisits(me: Me): boolean {
  return isAdmin(me) || me.role === null;
}

/** Ending a visit keeps nobody out by itself, so this says what does. */
function whatFollows(me: Me, { kind, emergency }: Visit): string {
  if (kind === "member") return "They can log in again.";
  if (isAdmin(me)) return "They can enter again, unless you revoke their grant.";
  return emergency
    ? "They can enter in an emergency again, unless you turn that off under Policy."
    : "Any approval that they have ends too. If your policy requires none, they can enter again.";
}

export function confirmEnd(me: Me, visit: Visit): void {
  const { name } = visitorOf(visit);
  confirmAction({
    title: `End the visit of ${name}?`,
    body: `${name} is put out of ${visit.tenantName} at once, and loses what they have not saved. ${whatFollows(me, visit)}`,
    confirmLabel: "End visit",
    danger: true,
    action: () => api.visits.end.mutate({ id: visit.id }),
    done: "The visit has ended.",
  });
}
