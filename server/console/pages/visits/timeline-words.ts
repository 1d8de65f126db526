import { authorOf } from "../../../../shared/change.ts";
import type { EventAction } from "../../../../shared/events.ts";
import type { Tone } from "../../../../shared/ui/badge.tsx";
import type { IconName } from "../../../../shared/ui/icon.tsx";
import { formatDateTime, formatTimestamp } from "../../../../shared/ui/time.ts";
import type { VisitEndCause } from "../../../../shared/visit.ts";
import type { Outputs } from "../../api.ts";
import { labelOf } from "../../blocks/event-label.ts";
import { END_CAUSE_LABELS } from "./visit-parts.tsx";

export type Entry = Outputs["visits"]["timeline"]["items"][number];

interface Words {
  title: string;
  icon: IconName;
  tone: Tone;
  notes: string[];
  /** Someone's own words. */
  quote: string | null;
}
type OwnWords = Partial<Omit<Words, "notes">> & { notes?: unknown[] };

const LATE_AFTER_MS = 60_000;

function nameOf(person: Entry["user"]): string {
  return person?.name ?? person?.email ?? "an erased person";
}

function until({ details }: Entry): string | undefined {
  return typeof details.expiresAt === "string" ? `Until ${formatDateTime(details.expiresAt)}` : undefined;
}

function by({ actor }: Entry): string | undefined {
  if (actor.type === "system") return undefined;
  return actor.type === "user"
    ? `By ${nameOf(actor)}`
    : `By the ${actor.type === "api-key" ? "API key" : "host app"} ${actor.name ?? actor.id}`;
}

function changeWords({ change, at }: Entry): OwnWords {
  if (!change) return {};
  const isLate = Date.parse(at) - Date.parse(change.at) > LATE_AFTER_MS;
  return {
    title: change.summary ?? change.action,
    icon: "edit",
    tone: "info",
    notes: [
      authorOf(change),
      change.summary && change.action,
      change.target,
      isLate && `Made ${formatTimestamp(change.at)}`,
    ],
  };
}

const WORDS: Partial<Record<EventAction, (entry: Entry) => OwnWords>> = {
  "visit.request": ({ details }) => ({ icon: "send", notes: [details.subject, details.emergency && "Emergency"] }),
  "visit.approve": ({ details }) =>
    details.emergency
      ? { icon: "alert", tone: "danger", notes: ["Without the tenant's approval"] }
      : {
          icon: "check",
          notes: [details.accessRequestId ? "Within a grant and the tenant's approval" : "Within a grant"],
        },
  "visit.start": (entry) => ({
    icon: "enter",
    tone: "visit",
    notes: [entry.user && `As ${nameOf(entry.user)}`, entry.details.readOnly && "Read-only", until(entry)],
    // The request above it has the same reason.
    quote: null,
  }),
  "visit.extend": (entry) => ({ icon: "clock", notes: [until(entry)] }),
  "visit.shorten": (entry) => ({ icon: "clock", tone: "warning", notes: [until(entry), by(entry)] }),
  "visit.end": (entry) => ({
    icon: "leave",
    // It names a user only when somebody else ended that user's visit.
    notes: [END_CAUSE_LABELS[entry.details.cause as VisitEndCause], entry.user && by(entry)],
  }),
  "impersonation.start": ({ user }) => ({
    title: `Started acting as ${nameOf(user)}`,
    icon: "user",
    tone: "acting",
    notes: [user?.email],
  }),
  "impersonation.stop": ({ user }) => ({ title: `Stopped acting as ${nameOf(user)}`, icon: "user", tone: "acting" }),
  "change.report": changeWords,
};

export function describeEntry(entry: Entry): Words {
  const action = entry.action as EventAction;
  const { notes = [], ...own } = WORDS[action]?.(entry) ?? { notes: [by(entry)] };
  const words: Words = {
    title: labelOf(entry),
    icon: "info",
    tone: "neutral",
    quote: entry.reason,
    ...own,
    notes: notes.filter((note) => typeof note === "string"),
  };
  if (entry.outcome === "success") return words;
  return {
    ...words,
    title: action === "visit.extend" ? "Extension refused" : words.title,
    icon: "alert",
    tone: "danger",
  };
}
