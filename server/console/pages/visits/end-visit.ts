import type { Visit } from "../../../../shared/visit.ts";
import { api } from "../../api.ts";
import { confirmAction } from "../../blocks/dialogs.tsx";
import { isAdmin, type Me } from "../../session.ts";
import { visitorOf } from "./visit-parts.tsx";

/** The server shows a tenant admin only the visits that they may end. */
export function mayEndVisits(me: Me): boolean {
  return isAdmin(me) || me.role === null;
}

export function confirmEnd(visit: Visit): void {
  const { name } = visitorOf(visit);
  confirmAction({
    title: `End the visit of ${name}?`,
    body: `${name} is put out of ${visit.tenantName} at once, and loses what they have not saved. If the tenant requires approval and its admin ends the visit, the approval ends too. Otherwise they can enter again.`,
    confirmLabel: "End visit",
    danger: true,
    action: () => api.visits.end.mutate({ id: visit.id }),
    done: "The visit has ended.",
  });
}
