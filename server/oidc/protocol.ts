import type { Context as HonoContext } from "hono";
import { ERROR_STATUS, LanyardError } from "../../shared/errors.ts";

/** An error in OAuth's own vocabulary, which clients expect in place of Lanyard's. */
export class OAuthError extends Error {
  override readonly name: string = "OAuthError";
  readonly code: string;

  constructor(code: string, description: string) {
    // RFC 6749 allows only printable ASCII here, without the quote and the backslash.
    super(description.replaceAll('"', "'").replace(/[^ -[\]-~]/g, "?"));
    this.code = code;
  }
}

/** Undefined for an error that is the request's own fault, and would come again. */
export function passingFault({ code, message }: LanyardError): OAuthError | undefined {
  const status = ERROR_STATUS[code];
  return status < 429
    ? undefined
    : new OAuthError(status === 500 ? "server_error" : "temporarily_unavailable", message);
}

/** True for a token that is invalid or over, and false for a fault that kept Lanyard from telling. */
export function isRefusedToken(error: unknown): error is LanyardError {
  return error instanceof LanyardError && ERROR_STATUS[error.code] === 401;
}

const PARAMETER_NAMES = [
  "access_token",
  "client_id",
  "client_secret",
  "code",
  "code_challenge",
  "code_challenge_method",
  "code_verifier",
  "grant_type",
  "id_token_hint",
  "login_hint",
  "max_age",
  "nonce",
  "prompt",
  "redirect_uri",
  "refresh_token",
  "registration",
  "request",
  "request_uri",
  "response_mode",
  "response_type",
  "scope",
  "state",
  "token",
] as const;
type ParameterName = (typeof PARAMETER_NAMES)[number];
export type Parameters = Partial<Record<ParameterName, string>>;

const isKnown = (name: string): name is ParameterName => PARAMETER_NAMES.includes(name as ParameterName);

export async function rawParameters(c: HonoContext): Promise<URLSearchParams> {
  return c.req.method === "POST" ? new URLSearchParams(await c.req.text()) : new URL(c.req.url).searchParams;
}

/** RFC 6749: an empty parameter counts as absent, and none may be repeated. An unknown one, such as `resource`, may. */
export function singleParameters(raw: URLSearchParams): Parameters {
  const parameters: Parameters = {};
  for (const [name, value] of raw) {
    if (value === "" || !isKnown(name)) continue;
    if (name in parameters) throw new OAuthError("invalid_request", `The parameter ${name} is repeated.`);
    parameters[name] = value;
  }
  return parameters;
}

/** Appends, since rewriting the URI's own query would change how it is encoded. */
export function withParameters(uri: string, parameters: Record<string, string>): URL {
  const url = new URL(uri);
  url.search = [url.search.slice(1), String(new URLSearchParams(parameters))].filter(Boolean).join("&");
  return url;
}

export function required(parameters: Parameters, name: ParameterName): string {
  const value = parameters[name];
  if (value === undefined) throw new OAuthError("invalid_request", `The parameter ${name} is missing.`);
  return value;
}
