import { eq, sql } from "drizzle-orm";
import type { JWTPayload } from "jose";
import { accessTokenAudience, type VisitClaims } from "../../shared/claims.ts";
import { LanyardError } from "../../shared/errors.ts";
import type { Person } from "../../shared/schemas.ts";
import { type Db, prepared } from "../db/orm.ts";
import { personColumns, users } from "../directory/tables.ts";
import type { Key } from "../keys/keyring.ts";
import type { Services } from "../services.ts";
import { unixSeconds } from "../time.ts";
import { isLive, visitEnded } from "../visits/live.ts";
import { type VisitRow, visits } from "../visits/tables.ts";
import { invalidToken, ownClaims, signJwt, type UnsignedClaims, verifyJwt } from "./jwt.ts";

export type AccessClaims = VisitClaims & JWTPayload & { exp: number; client_id: string };

const REMEMBERED_SIGNATURES = 5000;
// The keyring gives a new list when a key comes or goes, so nothing that a revoked key signed is remembered.
const verifiedByKeys = new WeakMap<readonly Key[], Map<string, AccessClaims | undefined>>();

/** A host sends the same token many times. Only the signature check is remembered, never the visit's state. */
function verifiedTokens(services: Services): Map<string, AccessClaims | undefined> {
  const keys = services.keys.all("access");
  let verified = verifiedByKeys.get(keys);
  if (!verified || verified.size >= REMEMBERED_SIGNATURES) {
    verified = new Map();
    verifiedByKeys.set(keys, verified);
  }
  return verified;
}

/** A token that this node has just signed needs no check of its signature when it comes back, only decoding. */
export async function signAccessToken(services: Services, claims: UnsignedClaims, expiresAt: number): Promise<string> {
  // Taken first: if the key is revoked during the signing, the token goes into a list that is no longer read.
  const verified = verifiedTokens(services);
  const token = await signJwt(services, "access", claims, expiresAt);
  verified.set(token, undefined);
  return token;
}

async function verifiedClaims(services: Services, token: string): Promise<AccessClaims> {
  const verified = verifiedTokens(services);
  let claims = verified.get(token);
  if (!claims) {
    claims = verified.has(token)
      ? ownClaims<AccessClaims>(token)
      : await verifyJwt<AccessClaims>(services, "access", token, { audience: accessTokenAudience(services.url) });
    verified.set(token, claims);
  }
  if (claims.exp <= unixSeconds(services.now())) throw invalidToken("access", true);
  return claims;
}

const STATE_COLUMNS = {
  clientId: visits.clientId,
  epoch: visits.epoch,
  expiresAt: visits.expiresAt,
  endedAt: visits.endedAt,
  endCause: visits.endCause,
};
type VisitState = Pick<VisitRow, keyof typeof STATE_COLUMNS>;

const visitState = prepared((db) =>
  db
    .select(STATE_COLUMNS)
    .from(visits)
    .where(eq(visits.id, sql.placeholder("id")))
    .prepare(),
);

const TOKEN_COLUMNS = {
  ...STATE_COLUMNS,
  id: visits.id,
  kind: visits.kind,
  tenantId: visits.tenantId,
  sessionId: visits.sessionId,
  roles: visits.roles,
  readOnly: visits.readOnly,
};
/** What a token's rights follow from. */
export type TokenVisit = Pick<VisitRow, keyof typeof TOKEN_COLUMNS>;

const visitWithPerson = prepared((db) =>
  db
    .select({ visit: TOKEN_COLUMNS, person: personColumns })
    .from(visits)
    .innerJoin(users, eq(users.id, visits.personId))
    .where(eq(visits.id, sql.placeholder("id")))
    .prepare(),
);

function requireCurrent(visit: VisitState, epoch: number, now: number): void {
  if (!isLive(visit, now)) throw visitEnded(visit);
  if (visit.epoch !== epoch) throw supersededToken();
}

/** Throws unless the visit is live, and still in the epoch that its token names. */
export async function currentState(db: Db, id: string, epoch: number, now: number): Promise<VisitState> {
  const state = await visitState(db).get({ id });
  if (!state) throw visitEnded(undefined);
  requireCurrent(state, epoch, now);
  return state;
}

/** As `verifyAccessToken`, but reads no more of the visit than it must: a host may ask this for each of its requests. */
export async function checkAccessToken(
  services: Services,
  token: string,
): Promise<{ claims: AccessClaims; clientId: string | null }> {
  const claims = await verifiedClaims(services, token);
  const { clientId } = await currentState(services.db.read, claims.sid, claims.epoch, services.now());
  return { claims, clientId };
}

export async function verifyAccessToken(
  services: Services,
  token: string,
): Promise<{ visit: TokenVisit; person: Person }> {
  const claims = await verifiedClaims(services, token);
  const found = await visitWithPerson(services.db.read).get({ id: claims.sid });
  if (!found) throw visitEnded(undefined);
  requireCurrent(found.visit, claims.epoch, services.now());
  return found;
}

export function supersededToken(): LanyardError {
  return new LanyardError("invalid_token", "This token is from before impersonation started or stopped.");
}
