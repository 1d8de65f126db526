import { inArray, lt } from "drizzle-orm";
import type { DocumentOperation } from "../../../shared/document-labels.ts";
import type { Person } from "../../../shared/schemas.ts";
import { toLanyardError } from "../../api/errors.ts";
import type { Services } from "../../services.ts";
import { DAY } from "../../time.ts";
import { ProviderFailure } from "../providers/failure.ts";
import type { Transport } from "../providers/transport.ts";
import { documentActivity } from "../tables.ts";
import { writeAs } from "../write-as.ts";

export const ACTIVITY_KEPT_MS = 90 * DAY;

export type Acting = Services & { person: Person; tenant?: { id: string }; topicKey?: string };

/** Runs an action and logs how it went. A provider's failure leaves here in words that are meant for the caller. */
export async function recorded<Result>(
  acting: Acting,
  source: { id: string; name: string },
  operation: DocumentOperation,
  work: (meter: Transport["meter"]) => Promise<Result>,
): Promise<Result> {
  const startedAt = performance.now();
  const meter = { requests: 0 };
  let failure: { errorCode: string; errorDetail: string } | undefined;
  try {
    return await work(meter);
  } catch (thrown) {
    const error = thrown instanceof ProviderFailure ? thrown.forCaller(source.name) : toLanyardError(thrown);
    failure = { errorCode: error.code, errorDetail: (thrown instanceof ProviderFailure ? thrown : error).message };
    throw error;
  } finally {
    const row = {
      provider: source.id,
      operation,
      userId: acting.person.id,
      tenantId: acting.tenant?.id,
      topicKey: acting.topicKey,
      durationMs: Math.round(performance.now() - startedAt),
      ...meter,
      ...failure,
    };
    // What has happened at the provider cannot be undone, so its answer is still due.
    await writeAs(acting, async (tx) => tx.insert(documentActivity).values({ ...row, at: tx.now })).catch((err) =>
      acting.log.error({ err }, "A document action could not be logged"),
    );
  }
}

export async function deleteOldActivity({ db, now }: Services): Promise<void> {
  const old = db.read
    .select({ id: documentActivity.id })
    .from(documentActivity)
    .where(lt(documentActivity.at, now() - ACTIVITY_KEPT_MS))
    .limit(10_000);
  await db.write(async (tx) => tx.delete(documentActivity).where(inArray(documentActivity.id, old)));
}
