import { TRPCError } from "@trpc/server";
import { DrizzleQueryError } from "drizzle-orm";
import type { Context as HonoContext } from "hono";
import type { Logger } from "pino";
import { ZodError, type ZodType } from "zod";
import { ERROR_STATUS, LanyardError } from "../../shared/errors.ts";

export const BEARER_CHALLENGE = 'Bearer realm="Lanyard"';
const MOST_ISSUES_SHOWN = 5;

function badInput(error: ZodError): LanyardError {
  const issues = error.issues.slice(0, MOST_ISSUES_SHOWN);
  return new LanyardError(
    "bad_input",
    issues.map(({ path, message }) => `${path.join(".") || "body"}: ${message}`).join("; "),
  );
}

/** Drizzle's wrapper puts the statement's parameters in its message, and those can be secret or personal. */
function withoutQueryParameters(error: unknown): unknown {
  return error instanceof DrizzleQueryError ? error.cause : error;
}

/** The one translation of anything thrown into what a caller may see. */
export function toLanyardError(thrown: unknown): LanyardError {
  const error = withoutQueryParameters(thrown);
  if (error instanceof LanyardError) return error;
  if (error instanceof TRPCError) {
    if (error.code === "NOT_FOUND") return new LanyardError("not_found", error.message);
    if (error.code === "INTERNAL_SERVER_ERROR") return toLanyardError(error.cause);
    if (error.cause instanceof LanyardError) return error.cause;
    return error.cause instanceof ZodError ? badInput(error.cause) : new LanyardError("bad_input", error.message);
  }
  return new LanyardError("internal", "Something went wrong in Lanyard. Its log has the details.", { cause: error });
}

/** Translates, and logs what is the server's fault. */
export function reportError(log: Logger, thrown: unknown): LanyardError {
  const error = toLanyardError(thrown);
  if (ERROR_STATUS[error.code] >= 500) log.error({ err: error.cause ?? error }, error.message);
  return error;
}

/** Puts the error's code in the request's log line, and its pause in the answer. */
export function noteError(c: HonoContext, error: LanyardError): void {
  c.get("request").code = error.code;
  if (error.retryAfterSeconds) c.header("Retry-After", String(error.retryAfterSeconds));
}

export function errorResponse(c: HonoContext, error: LanyardError): Response {
  noteError(c, error);
  const status = ERROR_STATUS[error.code];
  if (status === 401) c.header("WWW-Authenticate", BEARER_CHALLENGE);
  return c.json({ code: error.code, message: error.message }, status);
}

/** For input that does not come through a procedure. */
export function parseInput<Output>(schema: ZodType<Output>, input: unknown): Output {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw badInput(parsed.error);
  return parsed.data;
}
