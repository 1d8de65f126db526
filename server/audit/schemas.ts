import { z } from "zod";
import { idSchema, pageShape, rangeShape, text } from "../../shared/schemas.ts";

export const eventQuerySchema = z.object({
  tenantId: idSchema.optional(),
  /** As the actor, or as the other person. */
  userId: idSchema.optional(),
  action: text(100).optional(),
  outcome: z.enum(["success", "refused"]).optional(),
  ...rangeShape,
  ...pageShape,
});
export type EventQuery = z.infer<typeof eventQuerySchema>;

/** Name and email are null once the person has been erased. */
const namedSchema = z.object({ id: z.string().nullable(), name: z.string().nullable(), email: z.string().nullable() });
const fieldsSchema = z.record(z.string(), z.unknown());

export const loggedEventSchema = z.object({
  id: z.string(),
  /** Null in the vendor's own chain. */
  tenant: z.object({ id: z.string(), name: z.string() }).nullable(),
  /** The event's place in its chain. */
  seq: z.number(),
  at: z.string(),
  action: z.string(),
  outcome: z.enum(["success", "refused"]),
  visitId: z.string().nullable(),
  actor: namedSchema.extend({ type: z.string() }),
  /** The other person: acted as, or acted upon. */
  user: namedSchema.nullable(),
  target: z.string().nullable(),
  details: fieldsSchema,
  /** Free text and addresses, until the actor is erased. */
  personal: fieldsSchema,
  hash: z.string(),
});
export type LoggedEvent = z.infer<typeof loggedEventSchema>;

export const checkpointKeysSchema = z.object({
  keys: z.array(z.object({ kty: z.string(), crv: z.string(), alg: z.string(), kid: z.string(), x: z.string() })),
});
