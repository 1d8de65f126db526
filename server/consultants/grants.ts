import { eq } from "drizzle-orm";
import { LanyardError } from "../../shared/errors.ts";
import type { Person } from "../../shared/schemas.ts";
import type { Actor } from "../audit/draft.ts";
import { inChunks, isOneOf, type Tx } from "../db/orm.ts";
import { refuseIfErased, requireUser } from "../directory/lookup.ts";
import { isoTime } from "../time.ts";
import { reviewVisits } from "../visits/review.ts";
import { visits } from "../visits/tables.ts";
import { activeGrants, type GrantRow } from "./access.ts";
import type { TermsInput } from "./schemas.ts";
import { grants } from "./tables.ts";

export interface GrantTerms {
  expiresAt: number | null;
  readOnly: boolean;
}

/** A null among the tenants stands for all tenants. Each grant is an event in its tenant's chain. */
export async function createGrants(
  tx: Tx,
  consultant: Person,
  tenantIds: readonly (string | null)[],
  terms: GrantTerms,
  actor: Actor,
): Promise<void> {
  if (terms.expiresAt !== null && terms.expiresAt <= tx.now)
    throw new LanyardError("bad_input", "expiresAt: Must be in the future");
  if (tenantIds.length > 0) await refuseIfErased(tx, await requireUser(tx, consultant.id));
  for (const chunk of inChunks(tenantIds)) {
    const rows = chunk.map((tenantId) => ({ consultantId: consultant.id, tenantId, ...terms, createdAt: tx.now }));
    for (const { id, tenantId } of await tx.insert(grants).values(rows).returning()) {
      const details = {
        grantId: id,
        allTenants: tenantId === null,
        readOnly: terms.readOnly,
        expiresAt: isoTime(terms.expiresAt),
      };
      tx.record({ action: "grant.create", tenantId: tenantId ?? undefined, actor, user: consultant, details });
    }
  }
}

/** The terms that an input asks for. What it leaves out is as in `present`. */
export function termsOf(
  { expiresAt, readOnly }: TermsInput,
  present: GrantTerms = { expiresAt: null, readOnly: false },
): GrantTerms {
  const asked = typeof expiresAt === "string" ? Date.parse(expiresAt) : expiresAt;
  return { expiresAt: asked === undefined ? present.expiresAt : asked, readOnly: readOnly ?? present.readOnly };
}

async function markRevoked(tx: Tx, consultant: Person, held: GrantRow[], actor: Actor): Promise<void> {
  await tx
    .update(grants)
    .set({ revokedAt: tx.now })
    .where(
      isOneOf(
        grants.position,
        held.map(({ position }) => position),
      ),
    );
  for (const { id, tenantId } of held) {
    const details = { grantId: id, allTenants: tenantId === null };
    tx.record({ action: "grant.revoke", tenantId: tenantId ?? undefined, actor, user: consultant, details });
  }
}

/** Visits that depended on these grants end with them. */
export async function revokeGrants(tx: Tx, consultant: Person, held: GrantRow[], actor: Actor): Promise<void> {
  await markRevoked(tx, consultant, held, actor);
  await reviewVisits(tx, eq(visits.personId, consultant.id), actor);
}

export async function revokeAllGrants(tx: Tx, consultant: Person, actor: Actor): Promise<void> {
  await revokeGrants(tx, consultant, await activeGrants(tx, tx.now, eq(grants.consultantId, consultant.id)), actor);
}

/** A grant is never edited: a new one replaces it, so that the history tells what held when. */
export async function changeTerms(
  tx: Tx,
  consultant: Person,
  held: GrantRow[],
  input: TermsInput,
  actor: Actor,
): Promise<void> {
  const differing = held.filter((grant) => {
    const { expiresAt, readOnly } = termsOf(input, grant);
    return expiresAt !== grant.expiresAt || readOnly !== grant.readOnly;
  });
  await markRevoked(tx, consultant, differing, actor);
  for (const grant of differing) await createGrants(tx, consultant, [grant.tenantId], termsOf(input, grant), actor);
  // Only now, so that a visit which the new terms allow goes on.
  await reviewVisits(tx, eq(visits.personId, consultant.id), actor);
}
