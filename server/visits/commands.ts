import { eq } from "drizzle-orm";
import { DONE, type Tokens } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { actorOf, type PersonCaller, type SessionCaller } from "../auth/caller.ts";
import { currentState } from "../tokens/access-token.ts";
import { issueTokens } from "../tokens/issue.ts";
import { endVisit, endVisits } from "./end.ts";
import type { EntryRequest } from "./intent.ts";
import { ownVisit } from "./own-visit.ts";
import { type HandOver, handOver } from "./prepared.ts";
import type { EntryInput } from "./schemas.ts";
import { enterNow, intendEntry } from "./start.ts";
import { visits } from "./tables.ts";

export function entryRequest(
  caller: PersonCaller,
  tenantId: string,
  { subject, reason, readOnly, emergency }: EntryInput,
): EntryRequest {
  return { personId: caller.person.id, sessionId: caller.sessionId, tenantId, subject, reason, readOnly, emergency };
}

/** With an access token it is a switch. Both halves are one write, so a refusal leaves the old visit as it was. */
export async function signIn(ctx: CallerContext<PersonCaller>, input: EntryInput & { id: string }): Promise<Tokens> {
  const { caller } = ctx;
  const detail = await ctx.db.write(async (tx) => {
    const request = entryRequest(caller, input.id, input);
    if (caller.kind !== "visit") return enterNow(tx, request);
    const { id, kind, tenantId, epoch } = caller.visit;
    // Read again: a parallel request may have ended the visit since the token was checked.
    const { clientId, expiresAt } = await currentState(tx, id, epoch, tx.now);
    const left = { visit: { id, tenantId, clientId, expiresAt }, person: caller.person };
    await endVisit(tx, left, actorOf(caller), "switched");
    // A host that holds a consultant's token must not reach the tenants where that person is a member.
    if (kind === "consultant") request.kind = "consultant";
    return enterNow(tx, request, clientId);
  });
  return issueTokens(ctx, detail);
}

export function prepareVisit(
  { db, url, caller }: CallerContext<SessionCaller>,
  input: EntryInput & { tenantId: string },
): Promise<HandOver> {
  return db.write(async (tx) => {
    const intent = await intendEntry(tx, entryRequest(caller, input.tenantId, input));
    return handOver(tx, url, caller.person.id, input.tenantId, intent);
  });
}

export async function leaveVisit({ db, caller }: CallerContext<SessionCaller>, visitId: string): Promise<typeof DONE> {
  await db.write(async (tx) => {
    await ownVisit(tx, caller.person.id, visitId);
    await endVisits(tx, [eq(visits.id, visitId)], actorOf(caller), "left");
  });
  return DONE;
}
