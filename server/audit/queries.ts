import type { z } from "zod";
import type { Page } from "../../shared/schemas.ts";
import type { CallerContext } from "../api/context.ts";
import { keyset } from "../db/paging.ts";
import type { Services } from "../services.ts";
import { isoTime } from "../time.ts";
import { requireOversight } from "../visits/oversight.ts";
import { VENDOR_CHAIN } from "./chain.ts";
import { publicKeyText } from "./checkpoint.ts";
import { sequenceOf } from "./event-index.ts";
import { type FoundEvent, findEvents } from "./find-events.ts";
import type { checkpointKeysSchema, EventQuery, LoggedEvent } from "./schemas.ts";

function loggedEventOf({ event, tenantName }: FoundEvent): LoggedEvent {
  const { name = null, email = null, salt: _, ...personal } = JSON.parse(event.actorFields ?? "{}");
  const user = JSON.parse(event.userFields ?? "{}");
  return {
    ...event,
    id: `${event.chain}:${event.seq}`,
    tenant: event.chain === VENDOR_CHAIN ? null : { id: event.chain, name: tenantName ?? event.chain },
    at: isoTime(event.at),
    actor: { type: event.actorType, id: event.actorId, name, email },
    user: event.userId === null ? null : { id: event.userId, name: user.name ?? null, email: user.email ?? null },
    details: JSON.parse(event.details),
    personal,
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
