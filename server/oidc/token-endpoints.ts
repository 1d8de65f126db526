import { eq } from "drizzle-orm";
import type { Services } from "../services.ts";
import { unixSeconds } from "../time.ts";
import { checkAccessToken } from "../tokens/access-token.ts";
import { claimsOf, issueIdToken, issueTokens } from "../tokens/issue.ts";
import { rotateRefreshToken } from "../tokens/refresh.ts";
import { decodeRefreshToken } from "../tokens/refresh-token.ts";
import { findVisit, type VisitDetail } from "../visits/detail.ts";
import { endVisits } from "../visits/end.ts";
import { isLive } from "../visits/live.ts";
import { visits } from "../visits/tables.ts";
import type { Client } from "./client-authentication.ts";
import { redeemCode } from "./codes.ts";
import { VISIT_CLAIM_NAMES } from "./discovery.ts";
import { isRefusedToken, OAuthError, type Parameters, required } from "./protocol.ts";

async function tokenAnswer(services: Services, detail: VisitDetail): Promise<object> {
  const { accessToken, refreshToken, expiresIn } = await issueTokens(services, detail);
  // Name and email are in every token, whichever scopes were asked for.
  const scope = `openid profile email ${claimsOf(detail).scope}`;
  return { access_token: accessToken, token_type: "Bearer", expires_in: expiresIn, refresh_token: refreshToken, scope };
}

export async function grantTokens(services: Services, app: Client, parameters: Parameters): Promise<object> {
  switch (required(parameters, "grant_type")) {
    case "authorization_code": {
      const { detail, login } = await redeemCode(services, {
        code: required(parameters, "code"),
        clientId: app.id,
        redirectUri: required(parameters, "redirect_uri"),
        verifier: required(parameters, "code_verifier"),
      });
      return { ...(await tokenAnswer(services, detail)), id_token: await issueIdToken(services, detail, login) };
    }
    case "refresh_token":
      return tokenAnswer(services, await rotateRefreshToken(services, required(parameters, "refresh_token"), app.id));
    default:
      throw new OAuthError("unsupported_grant_type", "Only authorization_code and refresh_token are supported.");
  }
}

interface LiveToken {
  visitId: string;
  clientId: string | null;
  isCurrent: boolean;
  description: object;
}

/** Undefined for a token that is invalid or over. A database that cannot answer is an error, and not "inactive". */
async function findLiveToken(services: Services, token: string): Promise<LiveToken | undefined> {
  const position = await decodeRefreshToken(services.keys, token);
  if (position) {
    const detail = await findVisit(services.db.read, position.id);
    if (!detail || !isLive(detail.visit, services.now()) || detail.visit.epoch !== position.epoch) return undefined;
    const { visit } = detail;
    const description = {
      ...claimsOf(detail),
      iss: services.url,
      client_id: visit.clientId ?? undefined,
      exp: unixSeconds(visit.expiresAt),
    };
    const isCurrent = visit.refreshCount === position.refreshCount;
    return { visitId: visit.id, clientId: visit.clientId, isCurrent, description };
  }
  try {
    const { claims, clientId } = await checkAccessToken(services, token);
    return { visitId: claims.sid, clientId, isCurrent: true, description: { token_type: "Bearer", ...claims } };
  } catch (error) {
    if (isRefusedToken(error)) return undefined;
    throw error;
  }
}

/** A host app sees its own tokens and those issued over REST, but never another host app's. */
function belongsTo({ clientId }: LiveToken, app: Client): boolean {
  return clientId === null || clientId === app.id;
}

export async function introspect(services: Services, app: Client, parameters: Parameters): Promise<object> {
  const token = await findLiveToken(services, required(parameters, "token"));
  return token?.isCurrent && belongsTo(token, app) ? { active: true, ...token.description } : { active: false };
}

/** Revoking either token ends the visit. RFC 7009 has an unknown token answered like any other. */
export async function revoke(services: Services, app: Client, parameters: Parameters): Promise<object> {
  const token = await findLiveToken(services, required(parameters, "token"));
  if (!token) return {};
  if (token.clientId !== app.id) throw new OAuthError("invalid_grant", "This token was issued to another client.");
  await services.db.write((tx) =>
    endVisits(tx, [eq(visits.id, token.visitId)], { type: "host-app", id: app.id, name: app.name }, "left"),
  );
  return {};
}

export async function userInfo(services: Services, accessToken: string): Promise<object> {
  const { claims } = await checkAccessToken(services, accessToken);
  return Object.fromEntries(VISIT_CLAIM_NAMES.map((name) => [name, claims[name]]));
}
