import { LanyardError, notFound } from "../../shared/errors.ts";
import { sessionEnded } from "../auth/caller.ts";
import { bestGrant } from "../consultants/coverage.ts";
import type { Db } from "../db/orm.ts";
import { applyPolicy } from "../policies/apply.ts";
import type { Settings } from "../settings/schemas.ts";
import type { Identity } from "./detail.ts";
import { type EntryFacts, type EntryTenant, readEntryFacts, readStanding, type Standing } from "./entry-facts.ts";
import type { EntryRequest } from "./intent.ts";

/** Who asked for which tenant, under which settings, as far as the decision got. */
export interface Applicant {
  kind: "member" | "consultant";
  person: Identity;
  isConsultant: boolean;
  tenant: EntryTenant;
  settings: Settings;
}

export interface Admission {
  /** Whom the host will see. */
  user: Identity;
  roles: string[];
  readOnly: boolean;
  /** The visit never outlives its grant, its session, its approval or the tenant's longest visit. */
  notAfter: number;
  grantId: string | undefined;
  /** The approved request that lets the consultant in, where one is needed. */
  accessRequestId?: string | undefined;
  mayImpersonate: boolean;
}

export type Decision = (Applicant & Admission & { error?: undefined }) | (Partial<Applicant> & { error: LanyardError });

/**
 * The one function that decides entry. Every sign-in, switch and impersonation calls it inside the write that acts
 * on the answer, and live visits are put to it again whenever access changes.
 */
export async function decideEntry(db: Db, request: EntryRequest, now: number): Promise<Decision> {
  const facts = await readEntryFacts(db, request, now);
  if (!facts) return { error: sessionEnded() };
  const { tenant, settings, identity: person } = facts;
  if (!tenant) return { person, error: notFound("tenant", request.tenantId) };

  const applicant = {
    kind: request.kind ?? impliedKind(facts, request),
    person,
    tenant,
    settings,
    isConsultant: facts.consultant !== null,
  };
  const verdict =
    applicant.kind === "member"
      ? admitMember(facts, request, tenant)
      : await admitConsultant(db, facts, request, tenant, now);
  return verdict instanceof LanyardError ? { error: verdict, ...applicant } : Object.assign(applicant, verdict);
}

function impliedKind(facts: EntryFacts, request: EntryRequest): Applicant["kind"] {
  const asksAsMember =
    facts.membershipRole !== null &&
    (facts.grants.length === 0 || !(request.subject || request.reason || request.emergency));
  return facts.consultant && !asksAsMember ? "consultant" : "member";
}

function admitMember(facts: EntryFacts, request: EntryRequest, tenant: EntryTenant): Admission | LanyardError {
  if (facts.membershipRole === null)
    return new LanyardError("not_a_member", `You are not a member of the tenant ${JSON.stringify(tenant.id)}.`);
  if (request.emergency)
    return new LanyardError("emergency_not_allowed", "Only a consultant can enter in an emergency.");
  if (request.impersonatedId !== undefined) return noImpersonation("Only a consultant on a visit can act as a user.");
  return {
    user: facts.identity,
    roles: [facts.membershipRole],
    readOnly: request.readOnly ?? false,
    notAfter: facts.sessionExpiresAt,
    grantId: undefined,
    mayImpersonate: false,
  };
}

async function admitConsultant(
  db: Db,
  facts: EntryFacts,
  request: EntryRequest,
  tenant: EntryTenant,
  now: number,
): Promise<Admission | LanyardError> {
  if (facts.grants.length === 0) return noGrant();
  const terms = await applyPolicy(db, facts, request, now);
  if (terms instanceof LanyardError) return terms;
  const grant = bestGrant(facts.grants, terms.readOnly);
  if (!grant) return noGrant();

  const seen = await whomTheHostSees(db, facts, request, tenant);
  if (seen instanceof LanyardError) return seen;
  return {
    user: seen.identity,
    roles: [seen.membershipRole ?? "consultant"],
    readOnly: grant.readOnly || terms.readOnly,
    notAfter: Math.min(grant.expiresAt ?? Infinity, facts.sessionExpiresAt, terms.notAfter),
    grantId: grant.id,
    accessRequestId: terms.accessRequestId,
    mayImpersonate: !impersonationBar(facts, tenant),
  };
}

async function whomTheHostSees(
  db: Db,
  facts: EntryFacts,
  { impersonatedId }: EntryRequest,
  tenant: EntryTenant,
): Promise<Pick<Standing, "identity" | "membershipRole"> | LanyardError> {
  if (impersonatedId === undefined) {
    const arrival = tenant.arrivalUserId === null ? undefined : await readStanding(db, tenant.arrivalUserId, tenant.id);
    return arrival && !isStaff(arrival) ? arrival : { identity: facts.identity, membershipRole: null };
  }
  const bar = impersonationBar(facts, tenant);
  if (bar) return noImpersonation(bar);
  const member = await readStanding(db, impersonatedId, tenant.id);
  // The same answer for a stranger as for another tenant's member, so that it tells nothing of other tenants.
  if (!member || member.membershipRole === null)
    return noImpersonation("You can act only as an active member of this tenant.");
  return isStaff(member) ? noImpersonation("Nobody can act as a member of staff.") : member;
}

/** Why this consultant may act as nobody in this tenant. */
function impersonationBar(facts: EntryFacts, tenant: EntryTenant): string | undefined {
  if (!facts.consultant?.mayImpersonate) return "An admin has turned off acting as a user for you.";
  return tenant.allowImpersonation ? undefined : "This tenant does not allow acting as a user.";
}

function isStaff(standing: Standing): boolean {
  return standing.staffRole !== null || standing.consultant !== null;
}

export function noGrant(): LanyardError {
  return new LanyardError(
    "no_grant",
    "You have no grant for this tenant. It may have expired or been revoked: ask an admin.",
  );
}

function noImpersonation(message: string): LanyardError {
  return new LanyardError("impersonation_not_allowed", message);
}
