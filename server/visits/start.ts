import type { EventAction } from "../../shared/events.ts";
import { type EventDraft, personActor, Refusal } from "../audit/draft.ts";
import { newId } from "../auth/secrets.ts";
import { rowsInserter } from "../db/insert-rows.ts";
import type { Tx } from "../db/orm.ts";
import { isoTime, MINUTE } from "../time.ts";
import { type Admission, type Applicant, decideEntry } from "./decide-entry.ts";
import type { VisitDetail } from "./detail.ts";
import type { EntryIntent, EntryRequest } from "./intent.ts";
import { checkReason, checkSubject, listedSubject } from "./reason.ts";
import { type VisitRow, visits } from "./tables.ts";

const insertVisits = rowsInserter(visits);

interface Entry extends Applicant, Admission {
  visitId: string;
  request: EntryRequest;
}

/** The event that says who asked for what, and why. */
function entryEvent(
  action: EventAction,
  { kind, person, tenant }: Pick<Applicant, "kind" | "person" | "tenant">,
  { subject, reason, emergency }: EntryRequest,
  more: Pick<EventDraft, "visitId" | "user" | "details">,
): EventDraft {
  return {
    action,
    tenantId: tenant.id,
    visitId: more.visitId,
    actor: personActor(person),
    user: more.user,
    details: {
      kind,
      tenantName: tenant.name,
      subject: subject ?? undefined,
      emergency: emergency || undefined,
      ...more.details,
    },
    personal: reason ? { reason } : undefined,
  };
}

/** Decides, and throws a refusal that is recorded even though the write rolls back. */
async function admit(tx: Tx, request: EntryRequest, visitId?: string): Promise<Entry> {
  const decision = await decideEntry(tx, request, tx.now);
  if (decision.error) {
    const { error, person, tenant, kind, settings } = decision;
    if (!person) throw error;
    // A subject can never be erased from the log, so it must not be free text.
    const asked = { ...request, subject: settings && listedSubject(settings, request.subject) };
    const event: EventDraft =
      tenant && kind === "consultant"
        ? entryEvent("visit.refuse", { person, tenant, kind }, asked, { visitId })
        : // Kept out of the tenant's chain: its customer must not learn the names of other customers' users.
          { action: "visit.refuse", actor: personActor(person), target: request.tenantId };
    throw new Refusal(error.code, error.message, event);
  }
  const { kind, settings } = decision;
  const stated =
    kind === "consultant"
      ? { kind, subject: checkSubject(settings, request.subject), reason: checkReason(settings, request.reason) }
      : { kind, subject: null, reason: null, emergency: false };
  return { visitId: visitId ?? newId(tx.now), request: Object.assign({}, request, stated), ...decision };
}

function recordApproval(tx: Tx, entry: Entry): void {
  if (entry.kind !== "consultant") return;
  const { visitId, grantId, accessRequestId } = entry;
  tx.record(entryEvent("visit.request", entry, entry.request, { visitId }));
  tx.record({
    action: "visit.approve",
    tenantId: entry.tenant.id,
    visitId,
    actor: personActor(entry.person),
    details: { grantId, accessRequestId, emergency: entry.request.emergency || undefined },
  });
}

async function begin(tx: Tx, entry: Entry, clientId: string | null): Promise<VisitDetail> {
  const { kind, person, user, request } = entry;
  const visit: VisitRow = {
    id: entry.visitId,
    kind,
    tenantId: entry.tenant.id,
    personId: person.id,
    userId: user.id,
    impersonating: false,
    roles: entry.roles,
    sessionId: request.sessionId,
    clientId,
    subject: request.subject ?? null,
    reason: request.reason ?? null,
    readOnly: entry.readOnly,
    emergency: request.emergency ?? false,
    epoch: 0,
    refreshCount: 0,
    refreshedAt: [],
    startedAt: tx.now,
    expiresAt: Math.min(
      entry.notAfter,
      kind === "consultant" ? tx.now + entry.settings.visitMinutes * MINUTE : Infinity,
    ),
    endedAt: null,
    endCause: null,
  };
  await insertVisits(tx, [visit]);
  const details = { readOnly: visit.readOnly, expiresAt: isoTime(visit.expiresAt) };
  const arrivesAs = user.id === person.id ? undefined : user;
  tx.record(entryEvent("visit.start", entry, request, { visitId: visit.id, user: arrivesAs, details }));
  return { visit, tenantName: entry.tenant.name, person, user, isConsultant: entry.isConsultant };
}

/** Request, approval and sign-in in one write, for callers who take the tokens themselves. */
export async function enterNow(tx: Tx, request: EntryRequest, clientId: string | null = null): Promise<VisitDetail> {
  const entry = await admit(tx, request);
  recordApproval(tx, entry);
  return begin(tx, entry, clientId);
}

/** The first half of entering through a host app: request and approval. */
export async function intendEntry(tx: Tx, request: EntryRequest): Promise<EntryIntent> {
  const entry = await admit(tx, request);
  recordApproval(tx, entry);
  return { type: "enter", visitId: entry.visitId, request: entry.request };
}

/** The second half. The grant may have been revoked in between, so it is decided again. */
export async function claimEntry(tx: Tx, intent: EntryIntent, clientId: string): Promise<VisitDetail> {
  return begin(tx, await admit(tx, intent.request, intent.visitId), clientId);
}
