import { type ErrorCode, LanyardError } from "../../../shared/errors.ts";
import { SECOND } from "../../time.ts";

const FAILURES = {
  timeout: ["provider_timeout", "% did not answer in time. Try again."],
  throttled: ["provider_throttled", "% is limiting requests. Try again in a moment."],
  transient: ["provider_failed", "% is having trouble. Try again."],
  unconfirmed: ["provider_failed", "% did not say whether that worked. Try again."],
  incomplete: ["provider_failed", "% did not search all of your files. Try again."],
  unexpected: ["provider_failed", "% refused the request. The error log has the details."],
  client: ["provider_failed", "% does not accept Lanyard's client settings. An admin can check them in the console."],
  unauthorized: ["provider_failed", "% did not accept the connection. Try again."],
  withdrawn: ["provider_access_withdrawn", "Lanyard's access was withdrawn at %. Connect again."],
  scope: ["provider_scope_missing", "% has not given Lanyard access to files. Connect again and allow all of it."],
  denied: ["provider_denied", "Your % account is not allowed to do that here."],
  full: ["provider_denied", "Your % account has no space left."],
  limit: ["provider_denied", "That is beyond one of %'s limits. The error log has the details."],
  missing: ["not_found", "That is no longer in %, or your account cannot see it."],
  taken: ["conflict", "Something with that name is already in this folder in %."],
  unexportable: ["file_refused", "% does not let this document be downloaded or exported."],
} as const satisfies Record<string, [ErrorCode, string]>;

export type FailureKind = keyof typeof FAILURES;

/** What an adapter throws. `detail` goes into the error log, so it holds statuses and reasons, and no names. */
export class ProviderFailure extends Error {
  override readonly name: string = "ProviderFailure";
  readonly kind: FailureKind;
  readonly retryAfterMs: number;

  constructor(kind: FailureKind, detail: string, retryAfterSeconds?: unknown) {
    super(detail.slice(0, 300));
    this.kind = kind;
    this.retryAfterMs = Math.max(0, Number(retryAfterSeconds) * SECOND || 0);
  }

  forCaller(providerName: string): LanyardError {
    const [code, message] = FAILURES[this.kind];
    const retryAfterSeconds = Math.ceil(this.retryAfterMs / SECOND);
    return new LanyardError(code, message.replace("%", providerName), { cause: this, retryAfterSeconds });
  }
}

export function failedAs(error: unknown, ...kinds: FailureKind[]): error is ProviderFailure {
  return error instanceof ProviderFailure && kinds.includes(error.kind);
}

/** For `.catch`, where that kind of failure is an answer. */
export function ignoring(...kinds: FailureKind[]): (error: unknown) => undefined {
  return (error) => {
    if (failedAs(error, ...kinds)) return undefined;
    throw error;
  };
}

/** What a status means at any service. */
export function failureOfStatus(response: Response, reason: string, retryAfterSeconds?: unknown): ProviderFailure {
  const { status, headers } = response;
  const kinds: Record<number, FailureKind> = { 401: "unauthorized", 403: "denied", 408: "transient", 429: "throttled" };
  const kind = kinds[status] ?? (status >= 500 ? "transient" : "unexpected");
  return new ProviderFailure(kind, `${status} ${reason}`.trim(), headers.get("retry-after") ?? retryAfterSeconds);
}

/** An error's body can be anything, such as a proxy's page. */
export async function readErrorBody<Body>(response: Response): Promise<Partial<Body>> {
  const body: unknown = await response.json().catch(() => undefined);
  return typeof body === "object" && body !== null ? body : {};
}
