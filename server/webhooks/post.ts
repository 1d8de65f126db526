import { createHmac } from "node:crypto";
import { type EventData, eventData } from "../audit/event-data.ts";
import type { EventRow } from "../audit/tables.ts";
import { VERSION } from "../package-root.ts";
import type { Services } from "../services.ts";
import { DAY, isoTime, SECOND, unixSeconds } from "../time.ts";
import { ocsfPayload } from "./ocsf.ts";
import { authorizationContext, secretContext, unsealUrl } from "./sealed.ts";
import type { WebhookRow } from "./tables.ts";

export const REQUEST_TIMEOUT_MS = 15 * SECOND;
const PREVIOUS_SECRET_SIGNS_FOR_MS = DAY;
const PAYLOADS = { lanyard: lanyardPayload, ocsf: ocsfPayload };

export interface Failure {
  /** Shown to admins. It holds nothing of the answer's body, so a webhook cannot be used to read a URL. */
  message: string;
  status?: number;
  retryAfter?: string | null;
}

export type Post = (event: EventRow) => Promise<Failure | undefined>;

/** Gives a function that makes one attempt, as Standard Webhooks 1.0.0 specifies. */
export async function openEndpoint({ keys, now }: Services, webhook: WebhookRow, stopping: AbortSignal): Promise<Post> {
  const { id, sealedAuthorization, secretReplacedAt } = webhook;
  const isRotating = secretReplacedAt !== null && now() < secretReplacedAt + PREVIOUS_SECRET_SIGNS_FOR_MS;
  const sealed = [webhook.sealedSecret, isRotating ? webhook.sealedPreviousSecret : null].filter(
    (value) => value !== null,
  );
  const secrets = await Promise.all(sealed.map((value) => keys.unseal(value, secretContext(id))));
  const authorization = sealedAuthorization && (await keys.unseal(sealedAuthorization, authorizationContext(id)));
  const url = await unsealUrl(keys, webhook);

  return async (event) => {
    const data = eventData(event);
    const body = JSON.stringify(PAYLOADS[webhook.format](data, event.at));
    const timestamp = String(unixSeconds(now()));
    const headers = {
      "content-type": "application/json",
      "user-agent": `Lanyard/${VERSION}`,
      "webhook-id": data.id,
      "webhook-timestamp": timestamp,
      "webhook-signature": secrets.map((secret) => sign(secret, `${data.id}.${timestamp}.${body}`)).join(" "),
      ...(authorization && { authorization }),
    };
    // Not `withDeadline`, whose listeners stay until the deadline and would pile up by the thousand.
    const controller = new AbortController();
    const abort = (): void => controller.abort(new Error(`No answer within ${REQUEST_TIMEOUT_MS / SECOND} s`));
    const timer = setTimeout(abort, REQUEST_TIMEOUT_MS);
    stopping.addEventListener("abort", abort);
    try {
      const { signal } = controller;
      const response = await fetch(url, { method: "POST", headers, body, redirect: "manual", signal });
      await response.body?.cancel();
      if (response.ok) return undefined;
      const { status } = response;
      const message = status < 400 ? `HTTP ${status}, and redirects are not followed` : `HTTP ${status}`;
      return { message, status, retryAfter: response.headers.get("retry-after") };
    } catch (error) {
      const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      return { message: typeof cause.code === "string" ? `No connection (${cause.code})` : cause.message };
    } finally {
      clearTimeout(timer);
      stopping.removeEventListener("abort", abort);
    }
  };
}

/** The shape that Standard Webhooks recommends, whose types have no hyphens. */
function lanyardPayload(data: EventData, at: number): object {
  return { type: data.action.replaceAll("-", "_"), timestamp: isoTime(at), data };
}

function sign(secret: string, content: string): string {
  const key = Buffer.from(secret.slice("whsec_".length), "base64");
  return `v1,${createHmac("sha256", key).update(content).digest("base64")}`;
}
