import { createRemoteJWKSet, type JWTPayload, type JWTVerifyGetKey, type JWTVerifyOptions, jwtVerify } from "jose";
import * as oidc from "openid-client";
import { accessTokenAudience } from "../../shared/claims.ts";
import { ERROR_STATUS, type ErrorCode, LanyardError } from "../../shared/errors.ts";
import type { Credentials } from "./credentials.ts";
import type { Settings } from "./options.ts";

/** Calls outlive the request that waits for them: a refresh that is cut off would lose the rotated token. */
export const CALL_TIMEOUT_SECONDS = 30;
const STALL_PAUSE_MS = 15_000;
const CLOCK_TOLERANCE_SECONDS = 60;

interface Discovered {
  config: oidc.Configuration;
  keys: JWTVerifyGetKey;
}

/** The kit's line to Lanyard. Nothing is fetched before it is needed, so the host starts while Lanyard is down. */
export class Provider {
  private readonly settings: Settings;
  private discovered: Promise<Discovered> | undefined;
  private stalledUntil = 0;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  async config(): Promise<oidc.Configuration> {
    return (await this.discover()).config;
  }

  /** True for a while after Lanyard left a request waiting. What can do without Lanyard then does not ask. */
  get stalled(): boolean {
    return this.settings.now() < this.stalledUntil;
  }

  /** Waits for `work` as long as a request may. The work itself goes on. */
  waitFor<Result>(work: Promise<Result>): Promise<Result> {
    const { timeoutSeconds, now } = this.settings;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.stalledUntil = now() + STALL_PAUSE_MS;
        reject(new LanyardError("unavailable", `Lanyard did not answer within ${timeoutSeconds} s.`));
      }, timeoutSeconds * 1000);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  async verify(token: string, expected: JWTVerifyOptions): Promise<JWTPayload> {
    const { payload } = await jwtVerify(token, (await this.discover()).keys, {
      ...expected,
      issuer: this.settings.issuer,
      currentDate: new Date(this.settings.now()),
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    });
    return payload;
  }

  /** The one way in for tokens, whichever endpoint gave them. */
  async accept(accessToken: string, refreshToken?: string, expiresIn?: number): Promise<Credentials> {
    const claims = await this.verify(accessToken, {
      algorithms: ["ES256"],
      typ: "at+jwt",
      audience: accessTokenAudience(this.settings.issuer),
      requiredClaims: ["sub", "sid", "epoch", "tenant_id", "scope", "exp"],
    });
    if (claims.client_id !== this.settings.clientId) throw new Error("The access token is for another host app.");
    if (!refreshToken || expiresIn === undefined) throw new Error("The answer has no refresh token or no expiry.");
    const receivedAt = this.settings.now();
    return { accessToken, refreshToken, receivedAt, expiresAt: receivedAt + expiresIn * 1000 };
  }

  /** Calls the REST API: by default a POST if there is a body. Whatever is not Lanyard's own answer counts as `unavailable`. */
  async rest<Answer>(path: string, bearer: string, body?: unknown, method?: string): Promise<Answer> {
    if (!path.startsWith("/")) throw new Error(`Not a path on Lanyard: ${path}`);
    let response: Response;
    let answer: Answer & { code?: ErrorCode; message?: string };
    try {
      response = await fetch(`${this.settings.issuer}${path}`, {
        method: method ?? (body === undefined ? "GET" : "POST"),
        headers: { authorization: `Bearer ${bearer}`, "content-type": "application/json" },
        body: JSON.stringify(body),
        redirect: "error",
        signal: AbortSignal.timeout(CALL_TIMEOUT_SECONDS * 1000),
      });
      answer = await response.json();
    } catch (cause) {
      throw new LanyardError("unavailable", "Lanyard cannot be reached.", { cause });
    }
    if (response.ok) return answer;
    const code = answer.code && Object.hasOwn(ERROR_STATUS, answer.code) ? answer.code : "unavailable";
    throw new LanyardError(code, answer.message ?? `Lanyard answered ${response.status}.`);
  }

  private discover(): Promise<Discovered> {
    this.discovered ??= discover(this.settings).catch((error: unknown) => {
      this.discovered = undefined;
      throw error;
    });
    return this.discovered;
  }
}

async function discover({ issuer, clientId, clientSecret }: Settings): Promise<Discovered> {
  const config = await oidc.discovery(new URL(issuer), clientId, clientSecret, undefined, {
    timeout: CALL_TIMEOUT_SECONDS,
    execute: issuer.startsWith("http:") ? [oidc.allowInsecureRequests] : [],
  });
  const keysUrl = new URL(String(config.serverMetadata().jwks_uri));
  // A short cooldown, so that a newly rotated key is found at once.
  const keys = createRemoteJWKSet(keysUrl, { cooldownDuration: 1000, timeoutDuration: CALL_TIMEOUT_SECONDS * 1000 });
  return { config, keys };
}

/** True when Lanyard itself said that a code or a refresh token is no longer good. */
export function isRefusedGrant(error: unknown): boolean {
  return error instanceof oidc.ResponseBodyError && error.error === "invalid_grant";
}
