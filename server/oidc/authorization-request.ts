import { LanyardError } from "../../shared/errors.ts";
import { text } from "../../shared/schemas.ts";
import { isCodeChallenge } from "../auth/pkce.ts";
import type { Db } from "../db/orm.ts";
import { findHostApp } from "../host-apps/queries.ts";
import type { HostAppRow } from "../host-apps/tables.ts";
import { OAuthError, required, singleParameters, withParameters } from "./protocol.ts";

/** Where an answer may be sent. Until this is established, errors are shown and never redirected. */
export interface ReturnAddress {
  app: HostAppRow;
  redirectUri: string;
  state: string | null;
}

export interface AuthorizationRequest extends ReturnAddress {
  codeChallenge: string;
  nonce: string | null;
  loginHint: string | undefined;
  idTokenHint: string | undefined;
  prompts: string[];
  maxAgeSeconds: number | undefined;
  /** The request as it came, which the pages carry in their own URLs. */
  query: URLSearchParams;
}

export async function returnAddressOf(db: Db, query: URLSearchParams): Promise<ReturnAddress> {
  const app = await findHostApp(db, query.get("client_id") ?? "");
  if (!app)
    throw new LanyardError(
      "bad_input",
      "The app that sent you here is not one of Lanyard's host apps: its client_id is unknown.",
    );
  const redirectUri = query.get("redirect_uri") ?? "";
  if (!app.redirectUris.includes(redirectUri)) {
    throw new LanyardError(
      "bad_input",
      `The redirect_uri is not listed for ${app.name}. An admin can add it in the console.`,
    );
  }
  // OpenID Connect Core, 3.1.2.6: an answer in another mode than the app expects might not reach it.
  if ((query.get("response_mode") || "query") !== "query")
    throw new LanyardError("bad_input", `${app.name} asked for a response_mode other than query, Lanyard's only one.`);
  return { app, redirectUri, state: query.get("state") };
}

const nonceSchema = text(2048).optional();

export function parseAuthorizationRequest(address: ReturnAddress, query: URLSearchParams): AuthorizationRequest {
  const parameters = singleParameters(query);
  const { code_challenge: codeChallenge, max_age: maxAge, nonce } = parameters;
  const prompts = parameters.prompt?.split(" ").filter(Boolean) ?? [];
  const invalid = (description: string): OAuthError => new OAuthError("invalid_request", description);

  if (parameters.request) throw new OAuthError("request_not_supported", "Request objects are not supported.");
  if (parameters.request_uri) throw new OAuthError("request_uri_not_supported", "Request objects are not supported.");
  if (parameters.registration) throw new OAuthError("registration_not_supported", "An admin registers host apps.");
  if (required(parameters, "response_type") !== "code")
    throw new OAuthError("unsupported_response_type", "Only the code flow is supported.");
  if (!parameters.scope?.split(" ").includes("openid"))
    throw new OAuthError("invalid_scope", "The scope must include openid.");
  if (!isCodeChallenge(codeChallenge, parameters.code_challenge_method)) throw invalid("PKCE with S256 is required.");
  if (prompts.includes("none") && prompts.length > 1) throw invalid("The prompt none must stand alone.");
  if (maxAge !== undefined && !/^\d+$/.test(maxAge)) throw invalid("The max_age must be a number of seconds.");
  if (!nonceSchema.safeParse(nonce).success) throw invalid("The nonce must be text of at most 2048 characters.");

  const maxAgeSeconds = maxAge === undefined ? undefined : Number(maxAge);
  return {
    ...address,
    codeChallenge,
    nonce: nonce ?? null,
    loginHint: parameters.login_hint,
    idTokenHint: parameters.id_token_hint,
    prompts,
    maxAgeSeconds,
    query,
  };
}

export function answerUrl(issuer: string, { redirectUri, state }: ReturnAddress, answer: Record<string, string>): URL {
  return withParameters(redirectUri, { ...answer, ...(state && { state }), iss: issuer });
}
