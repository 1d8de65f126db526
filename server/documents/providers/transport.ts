import { setTimeout as sleep } from "node:timers/promises";
import { LanyardError } from "../../../shared/errors.ts";
import { MINUTE } from "../../time.ts";
import { readWithinLimit } from "../archive/size-limit.ts";
import { failedAs, ProviderFailure } from "./failure.ts";
import type { Addresses, Attempt } from "./provider.ts";

const MOST_ATTEMPTS = 4;
const FIRST_BACKOFF_MS = 250;
const LONGEST_DOWNLOAD_MS = 5 * MINUTE;

export interface Transport {
  addresses: Addresses;
  deadlineMs: number;
  /** Counts what is sent, for the activity log. */
  meter: { requests: number };
}

type Send<Result> = (attempt: Omit<Attempt, "accessToken">) => Promise<Result>;

/** One call to a provider. Its deadline covers all of its attempts and the waits between them. */
export async function callWithRetries<Result>(transport: Transport, send: Send<Result>): Promise<Result> {
  const deadline = startDeadline(transport.deadlineMs);
  let [mayHaveHappened, isRepeatable] = [false, true];
  try {
    for (let attempt = 1; ; attempt++) {
      try {
        return await send({
          mayHaveHappened,
          forbidRepeat() {
            isRepeatable = false;
          },
          fetch: (url, init) => fetchWithin(transport, url, { ...init, signal: deadline.signal }),
          readFile: (body) => readWithinLimit(body, deadline.renew),
        });
      } catch (error) {
        if (deadline.signal.aborted) throw new ProviderFailure("timeout", `No answer in ${transport.deadlineMs} ms`);
        const failure = asFailure(error);
        if (!isRepeatable && failedAs(failure, "transient")) throw new ProviderFailure("unconfirmed", failure.message);
        if (!failedAs(failure, "throttled", "transient") || attempt === MOST_ATTEMPTS) throw failure;
        const backoff = FIRST_BACKOFF_MS * 2 ** (attempt - 1) * (0.5 + Math.random() / 2);
        const wait = Math.max(backoff, failure.retryAfterMs);
        if (wait >= deadline.remaining()) throw failure;
        mayHaveHappened ||= failure.kind === "transient";
        await sleep(wait);
      }
    }
  } finally {
    deadline.end();
  }
}

interface Deadline {
  signal: AbortSignal;
  remaining(): number;
  renew(): void;
  end(): void;
}

function startDeadline(milliseconds: number): Deadline {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), milliseconds);
  const startedAt = performance.now();
  let renewedAt = startedAt;
  return {
    signal: controller.signal,
    remaining: () => renewedAt + milliseconds - performance.now(),
    renew() {
      if (performance.now() - startedAt > LONGEST_DOWNLOAD_MS) return;
      renewedAt = performance.now();
      timer.refresh();
    },
    end() {
      clearTimeout(timer);
      controller.abort();
    },
  };
}

function fetchWithin({ addresses, meter }: Transport, url: string | URL, init: RequestInit): Promise<Response> {
  const { href } = new URL(url);
  if (!Object.values(addresses).some((address) => href === address || href.startsWith(`${address}/`))) {
    throw new ProviderFailure("unexpected", "Refused to send to an address that is not the provider's");
  }
  meter.requests++;
  return fetch(href, { redirect: "manual", ...init });
}

/** `fetch` reports a failed or broken connection as a TypeError with a cause, and a garbled body as a SyntaxError. */
function asFailure(error: unknown): unknown {
  if (error instanceof ProviderFailure || error instanceof LanyardError) return error;
  if (error instanceof SyntaxError) return new ProviderFailure("transient", "The answer was not JSON");
  if (!(error instanceof TypeError && error.cause)) return error;
  const { code = "" } = error.cause as { code?: string };
  return new ProviderFailure("transient", `Connection failed ${code}`.trim());
}
