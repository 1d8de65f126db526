import type { EventAction, EventDetails, Outcome } from "../../shared/events.ts";
import { VENDOR_CHAIN } from "./chain.ts";
import type { EventRow } from "./tables.ts";

/** Email and name are null where there is none, or the person is erased. */
export interface Party {
  id: string | null;
  email: string | null;
  name: string | null;
}

/** A stored event with its JSON read, as lists, webhooks and mail give it. */
export interface EventData {
  id: string;
  action: EventAction;
  outcome: Outcome;
  tenantId: string | null;
  seq: number;
  hash: string;
  visitId: string | null;
  actor: Party & { type: EventRow["actorType"] };
  user: Party | null;
  target: string | null;
  details: EventDetails;
  personal: EventDetails;
}

/** The salts stay behind: with one, a digest could be matched by guessing after its person is erased. */
export function eventData(event: EventRow): EventData {
  const { email = null, name = null, salt: _, ...personal } = JSON.parse(event.actorFields ?? "{}");
  const user = JSON.parse(event.userFields ?? "{}");
  return {
    // From the hash, not the position, which would tell one tenant's receiver how busy the others are.
    id: `evt_${event.hash.slice(0, 32)}`,
    action: event.action,
    outcome: event.outcome,
    tenantId: event.chain === VENDOR_CHAIN ? null : event.chain,
    seq: event.seq,
    hash: event.hash,
    visitId: event.visitId,
    actor: { type: event.actorType, id: event.actorId, email, name },
    user: event.userId === null ? null : { id: event.userId, email: user.email ?? null, name: user.name ?? null },
    target: event.target,
    details: JSON.parse(event.details),
    personal,
  };
}
