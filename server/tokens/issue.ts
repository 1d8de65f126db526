import { randomUUID } from "node:crypto";
import { accessTokenAudience, type VisitClaims } from "../../shared/claims.ts";
import type { Tokens } from "../../shared/schemas.ts";
import type { Services } from "../services.ts";
import { MINUTE, unixSeconds } from "../time.ts";
import type { VisitDetail } from "../visits/detail.ts";
import { signAccessToken } from "./access-token.ts";
import { signJwt } from "./jwt.ts";
import { encodeRefreshToken } from "./refresh-token.ts";

const TOKEN_LIFE_MS = 5 * MINUTE;

/** The `client_id` of tokens that were issued over REST, to no host app. */
const REST_CLIENT_ID = "lanyard";

/** The one source of claims, so that no path can lose the consultant. */
export function claimsOf({ visit, tenantName, person, user, isConsultant }: VisitDetail): VisitClaims {
  return {
    sub: user.id,
    email: user.email,
    name: user.name,
    locale: user.language,
    tenant_id: visit.tenantId,
    tenant_name: tenantName,
    roles: visit.roles,
    sid: visit.id,
    epoch: visit.epoch,
    scope: visit.readOnly ? "read" : "read write",
    ...((isConsultant || visit.kind === "consultant") && { consultant_email: person.email }),
    ...(visit.emergency && { emergency: true }),
    ...(user.id !== person.id && { act: { sub: person.id, email: person.email } }),
  };
}

/** Call only once the visit's write has committed: no record, no access. */
export async function issueTokens(services: Services, detail: VisitDetail): Promise<Tokens> {
  const { visit } = detail;
  const now = services.now();
  const expiresAt = Math.min(now + TOKEN_LIFE_MS, visit.expiresAt);
  const claims = {
    aud: accessTokenAudience(services.url),
    client_id: visit.clientId ?? REST_CLIENT_ID,
    jti: randomUUID(),
    ...claimsOf(detail),
  };
  return {
    accessToken: await signAccessToken(services, claims, expiresAt),
    refreshToken: encodeRefreshToken(services.keys, visit),
    expiresIn: unixSeconds(expiresAt) - unixSeconds(now),
  };
}

export function issueIdToken(
  services: Services,
  detail: VisitDetail,
  login: { clientId: string; authTime: number; nonce: string | null },
): Promise<string> {
  const claims = {
    ...claimsOf(detail),
    aud: login.clientId,
    auth_time: unixSeconds(login.authTime),
    nonce: login.nonce ?? undefined,
  };
  return signJwt(services, "id", claims, services.now() + TOKEN_LIFE_MS);
}
