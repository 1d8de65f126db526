import type { z } from "zod";
import type { Page } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { keyset } from "../db/paging.ts";
import type { Services } from "../services.ts";
import { isoTime } from "../time.ts";
import { requireOversight } from "../visits/oversight.ts";
import { publicKeyText } from "./checkpoint.ts";
import { eventData } from "./event-data.ts";
import { sequenceOf } from "./event-index.ts";
import { type FoundEvent, findEvents } from "./find-events.ts";
import type { checkpointKeysSchema, EventQuery, LoggedEvent } from "./schemas.ts";

function loggedEventOf({ event, tenantName }: FoundEvent): LoggedEvent {
  const { tenantId, ...data } = eventData(event);
  return {
    ...data,
    id: `${event.chain}:${event.seq}`,
    tenant: tenantId === null ? null : { id: tenantId, name: tenantName ?? tenantId },
    at: isoTime(event.at),
  };
}

export async function listEvents({ db }: Services, query: EventQuery): Promise<Page<LoggedEvent>> {
  const sequence = sequenceOf(query.tenantId);
  const keys = keyset(query, [sequence.position], "desc");
  const { rows, total } = await findEvents(db, sequence, query, keys);
  return keys.page(rows, total, ({ event }) => [query.tenantId === undefined ? event.id : event.seq], loggedEventOf);
}

export async function listTenantEvents(
  ctx: CallerContext,
  tenantId: string,
  query: EventQuery,
): Promise<Page<LoggedEvent>> {
  await requireOversight(ctx, tenantId);
  return listEvents(ctx, { ...query, tenantId });
}

/** Retired keys too, since old checkpoints must still verify. */
export function checkpointKeys({ keys }: Services): z.infer<typeof checkpointKeysSchema> {
  return {
    keys: keys.all("checkpoint").map((key) => ({
      kty: "OKP",
      crv: "Ed25519",
      alg: key.algorithm,
      kid: key.id,
      x: publicKeyText(key.verifyingKey),
    })),
  };
}
