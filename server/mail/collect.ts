import { and, eq, gt, isNull, lte, ne, or, sql } from "drizzle-orm";
import { lastEventId } from "../audit/last-event.ts";
import { type EventRow, events } from "../audit/tables.ts";
import { newId } from "../auth/secrets.ts";
import { type Db, inChunks, isOneOf } from "../db/orm.ts";
import { isAdminOf } from "../directory/roles.ts";
import { users } from "../directory/tables.ts";
import type { Services } from "../services.ts";
import { DAY } from "../time.ts";
import { type Audience, EVENT_MAILS } from "./letters.ts";
import { findMailSettings } from "./queries.ts";
import { mailOutbox, mailSettings } from "./tables.ts";

const EVENTS_SCANNED_PER_RUN = 10_000;
const MAILED_EVENTS_PER_RUN = 50;
// Looking at this many again is cheaper than a write for each.
const EVENTS_LEFT_UNSAVED = 500;
const GIVE_UP_AFTER_MS = 3 * DAY;

const isMailed = and(
  isOneOf(events.action, Object.keys(EVENT_MAILS)),
  eq(events.outcome, "success"),
  or(ne(events.action, "visit.start"), sql`${events.details} ->> 'emergency'`),
);

/** Reads the log from a stored position and puts each event's mails in the outbox, once however many nodes run. */
export async function collectMail({ db }: Services): Promise<void> {
  const settings = await findMailSettings(db.read);
  if (!settings) return;
  const scannedTo = Math.min(await lastEventId(db.read), settings.position + EVENTS_SCANNED_PER_RUN);
  const found = await db.read
    .select()
    .from(events)
    .where(and(gt(events.id, settings.position), lte(events.id, scannedTo), isMailed))
    .orderBy(events.id)
    .limit(MAILED_EVENTS_PER_RUN);
  if (found.length === 0 && scannedTo - settings.position < EVENTS_LEFT_UNSAVED) return;

  const mails: (typeof mailOutbox.$inferInsert)[] = [];
  for (const event of found) {
    const { lapsesAt } = JSON.parse(event.details);
    const expiresAt = event.action === "access-request.create" ? Date.parse(lapsesAt) : event.at + GIVE_UP_AFTER_MS;
    for (const userId of await recipientsOf(db.read, event))
      mails.push({ id: newId(event.at), kind: "event", userId, eventId: event.id, dueAt: 0, expiresAt });
  }
  await db.write(async (tx) => {
    const [moved] = await tx
      .update(mailSettings)
      .set({ position: found[MAILED_EVENTS_PER_RUN - 1]?.id ?? scannedTo })
      .where(eq(mailSettings.position, settings.position))
      .returning({ id: mailSettings.id });
    if (moved) for (const chunk of inChunks(mails)) await tx.insert(mailOutbox).values(chunk);
  });
}

/** Whoever caused the event is left out. */
export async function recipientsOf(db: Db, event: EventRow): Promise<string[]> {
  const conditions = {
    "tenant admins": isAdminOf(db, event.chain),
    admins: eq(users.role, "admin"),
    consultant: eq(users.id, event.userId ?? ""),
  } satisfies Record<Audience, unknown>;
  const audiences = EVENT_MAILS[event.action]?.to ?? [];
  const found = await db
    .select({ id: users.id })
    .from(users)
    .where(and(or(sql`false`, ...audiences.map((audience) => conditions[audience])), isNull(users.deactivatedAt)));
  return found.map(({ id }) => id).filter((id) => id !== event.actorId);
}
