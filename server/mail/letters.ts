import type { EventAction, Json } from "../../shared/events.ts";
import type { EventData, Party } from "../audit/event-data.ts";
import { isoTime } from "../time.ts";
import type { Letter } from "./smtp.ts";

export type Audience = "tenant admins" | "admins" | "consultant";

interface EventMail {
  to: Audience[];
  /** Every link only opens a page of the console, where a login and a click are needed to decide anything. */
  write(event: EventData, consoleUrl: string): Letter;
}

const oneLine = (value: Json | undefined): string => String(value ?? "").replace(/[\s\p{Cc}]+/gu, " ");
const nameOf = (party: Party): string => oneLine(party.name ?? "An erased person");
const fullNameOf = (party: Party): string => (party.email ? `${nameOf(party)} (${party.email})` : nameOf(party));
const tenantOf = ({ details, tenantId }: EventData): string => oneLine(details.tenantName ?? tenantId);
const timeOf = (time: Json | undefined): string => `${String(time).slice(0, 16).replace("T", " ")} UTC`;

/** Marked on every line, so that nobody's text can pass for Lanyard's. */
function quoted(label: string, text: Json | undefined): string {
  return text ? `${label}:\n${String(text).replace(/^/gm, "> ")}` : "";
}

function letter(subject: string, ...paragraphs: string[]): Letter {
  return { subject, text: `${paragraphs.filter(Boolean).join("\n\n")}\n` };
}

function why({ details, personal }: EventData): string {
  return `Subject: ${oneLine(details.subject)}\n${quoted("Reason", personal.reason)}`.trim();
}

function answer(subject: (tenant: string) => string, body: (event: EventData) => string): EventMail {
  return {
    to: ["consultant"],
    write: (event) => letter(subject(tenantOf(event)), body(event), quoted("Their note", event.personal.reason)),
  };
}

/** `visit.start` is mailed only for emergency entry. */
export const EVENT_MAILS: Partial<Record<EventAction, EventMail>> = {
  "access-request.create": {
    to: ["tenant admins"],
    write: (event, consoleUrl) =>
      letter(
        `${nameOf(event.actor)} asks to enter ${tenantOf(event)}`,
        `${fullNameOf(event.actor)} asks to enter ${tenantOf(event)} for ${event.details.minutes} minutes` +
          `${event.details.readOnly ? ", read-only" : ""}.`,
        why(event),
        `Log in to approve or deny. Opening the link decides nothing.\n${consoleUrl}/requests/${event.target}`,
        `Unanswered, the request lapses at ${timeOf(event.details.lapsesAt)}.`,
      ),
  },
  "access-request.approve": answer(
    (tenant) => `Approved: you may enter ${tenant}`,
    (event) =>
      `${nameOf(event.actor)} approved your request. You may enter ${tenantOf(event)} until ${timeOf(event.details.expiresAt)}.`,
  ),
  "access-request.deny": answer(
    (tenant) => `Denied: your request to enter ${tenant}`,
    (event) => `${nameOf(event.actor)} denied your request to enter ${tenantOf(event)}.`,
  ),
  "access-request.revoke": answer(
    (tenant) => `Revoked: your approval to enter ${tenant}`,
    (event) => `Your approval to enter ${tenantOf(event)} is revoked. To enter again, ask again.`,
  ),
  "access-request.lapse": answer(
    (tenant) => `Lapsed: your request to enter ${tenant}`,
    (event) => `Nobody answered your request to enter ${tenantOf(event)} in time. You can ask again.`,
  ),
  "access-request.waive": answer(
    (tenant) => `No approval needed: ${tenant}`,
    (event) => `${tenantOf(event)} no longer requires approval, so you can enter without it.`,
  ),
  "visit.start": {
    to: ["tenant admins", "admins"],
    write: (event, consoleUrl) =>
      letter(
        `Emergency entry: ${nameOf(event.actor)} entered ${tenantOf(event)}`,
        `${fullNameOf(event.actor)} entered ${tenantOf(event)} in an emergency, without approval.`,
        why(event),
        `Log in to see the visit, or to end it.\n${consoleUrl}/visits/${event.visitId}`,
      ),
  },
  "webhook.stall": {
    to: ["admins"],
    write: ({ details }, consoleUrl) =>
      letter(
        `The webhook ${oneLine(details.name)} has stalled`,
        `Lanyard cannot deliver to the webhook ${oneLine(details.name)}: ${details.failure}.`,
        `No event is lost. ${details.paused ? "It is paused until you resume it" : "Lanyard keeps trying"}.`,
        `${consoleUrl}/webhooks`,
      ),
  },
};

export function linkLetter(kind: "invitation" | "reset", link: string, expiresAt: number): Letter {
  const closing = `The link works once, until ${timeOf(isoTime(expiresAt))}.`;
  return kind === "invitation"
    ? letter(
        "Your invitation to Lanyard",
        "An admin has invited you to Lanyard, which controls and records support access. Choose your password here:",
        link,
        closing,
      )
    : letter("Set a new Lanyard password", "An admin has made you a link to set a new password:", link, closing);
}

export const TEST_LETTER = letter("Test mail from Lanyard", "Lanyard can send mail through this SMTP server.");
