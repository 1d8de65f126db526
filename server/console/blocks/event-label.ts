import { EVENT_LABELS, type EventAction } from "../../../shared/events.ts";

/** An action that the catalogue lacks keeps its name, so that nothing in the log is hidden. */
export function labelOf({ action, details }: { action: string; details: Record<string, unknown> }): string {
  // "Approved" would read as the customer's approval, which is just what an emergency goes without.
  if (action === "visit.approve" && details.emergency) return "Emergency entry";
  return EVENT_LABELS[action as EventAction] ?? action;
}
