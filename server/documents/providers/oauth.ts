import { z } from "zod";
import { type FailureKind, failureOfStatus, ProviderFailure, readErrorBody } from "./failure.ts";
import { callWithRetries, type Transport } from "./transport.ts";

const tokenAnswerSchema = z.object({
  access_token: z.string().min(1),
  token_type: z.string().regex(/^bearer$/i),
  expires_in: z.number().positive(),
  refresh_token: z.string().optional(),
  scope: z.string().optional(),
});
export type TokenAnswer = z.infer<typeof tokenAnswerSchema>;

const OAUTH_FAILURES = new Map<unknown, FailureKind>([
  ["invalid_grant", "withdrawn"],
  ["invalid_client", "client"],
  ["unauthorized_client", "client"],
  ["deleted_client", "client"],
  ["redirect_uri_mismatch", "client"],
]);

/** The token endpoint of RFC 6749. The secret travels in the body, never in the URL. */
export function requestTokens(transport: Transport, fields: Record<string, string>): Promise<TokenAnswer> {
  return callWithRetries(transport, async ({ fetch, forbidRepeat }) => {
    // RFC 6749, 4.1.2: a code is used once, and a second use may revoke what the first gave.
    if (fields.code) forbidRepeat();
    const response = await fetch(transport.addresses.token, { method: "POST", body: new URLSearchParams(fields) });
    if (response.ok) {
      const answer = tokenAnswerSchema.safeParse(await response.json());
      if (!answer.success) throw new ProviderFailure("unexpected", "The answer was not a whole bearer token");
      return answer.data;
    }
    const { error } = await readErrorBody<{ error: unknown }>(response);
    // Dropbox appends a sentence to the code.
    const reason = typeof error === "string" ? error.replace(/:.*/s, "") : "";
    const kind = OAUTH_FAILURES.get(reason);
    throw kind ? new ProviderFailure(kind, `${response.status} ${reason}`) : failureOfStatus(response, reason);
  });
}
