import { hash, randomUUID } from "node:crypto";
import type { EventDetails, Json } from "../../shared/events.ts";
import { isoTime } from "../time.ts";
import type { EventDraft } from "./draft.ts";
import type { EventRow } from "./tables.ts";

export const VENDOR_CHAIN = "";

export interface ChainHead {
  seq: number;
  hash: string;
}

export const EMPTY_CHAIN: ChainHead = { seq: 0, hash: "0".repeat(64) };

export function sha256(text: string): string {
  return hash("sha256", text, "hex");
}

/** RFC 8785: keys sorted by code unit, no spaces, and values as JavaScript writes them. */
export function canonicalJson(value: Json): string {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  let members = "";
  for (const key of Object.keys(value).sort()) {
    const member = (value as EventDetails)[key];
    if (member !== undefined) members += `${members && ","}${JSON.stringify(key)}:${canonicalJson(member)}`;
  }
  return `{${members}}`;
}

type HashedFields = Omit<EventRow, "id" | "hash" | "actorFields" | "userFields">;

/** Stored data depends on this list and its order. A new form needs a new first element. */
export function hashEvent(previousHash: string, event: HashedFields): string {
  return sha256(
    JSON.stringify([
      "lanyard-event-1",
      previousHash,
      event.chain,
      event.seq,
      isoTime(event.at),
      event.action,
      event.outcome,
      event.visitId,
      event.actorType,
      event.actorId,
      event.userId,
      event.target,
      event.details,
      event.actorDigest,
      event.userDigest,
    ]),
  );
}

/** The database would cut or rewrite these characters, and what is read back would no longer match its hash. */
function storable(text: string | undefined): string | null {
  return text?.replace(/[\0\p{Cs}]/gu, "\uFFFD") ?? null;
}

export function chainOf(draft: EventDraft): string {
  return storable(draft.tenantId) ?? VENDOR_CHAIN;
}

/** The salt goes with the fields when they are erased, after which the digest cannot be matched by guessing. */
function salted(...fields: (EventDetails | undefined)[]): string {
  return canonicalJson(Object.assign({}, ...fields, { salt: randomUUID() }));
}

export function sealEvent(draft: EventDraft, id: number, at: number, head: ChainHead): EventRow {
  const { actor, user, personal } = draft;
  const named = "name" in actor;
  const actorFields =
    named || personal
      ? salted(personal, { name: named ? actor.name : undefined, email: "email" in actor ? actor.email : undefined })
      : null;
  const userFields = user ? salted({ email: user.email, name: user.name }) : null;
  const event: EventRow = {
    id,
    chain: chainOf(draft),
    seq: head.seq + 1,
    at,
    action: draft.action,
    outcome: draft.outcome ?? "success",
    visitId: storable(draft.visitId),
    actorType: actor.type,
    actorId: named ? storable(actor.id) : null,
    userId: storable(user?.id),
    target: storable(draft.target),
    details: canonicalJson(draft.details ?? {}),
    actorFields,
    actorDigest: actorFields && sha256(actorFields),
    userFields,
    userDigest: userFields && sha256(userFields),
    hash: "",
  };
  event.hash = hashEvent(head.hash, event);
  return event;
}
