import { eq, inArray, lte, sql } from "drizzle-orm";
import { LanyardError } from "../../shared/errors.ts";
import { eventData } from "../audit/event-data.ts";
import { events } from "../audit/tables.ts";
import type { Tx } from "../db/orm.ts";
import { findUser } from "../directory/lookup.ts";
import { finishAll } from "../jobs/finish-all.ts";
import type { Services } from "../services.ts";
import { MINUTE, SECOND } from "../time.ts";
import { requirePasswordLink } from "../users/password-links.ts";
import { recipientsOf } from "./collect.ts";
import { EVENT_MAILS, linkLetter } from "./letters.ts";
import { findMailSettings } from "./queries.ts";
import { type Letter, SEND_TIMEOUT_MS, type SmtpFailure, sendOverSmtp } from "./smtp.ts";
import { mailOutbox, mailSettings, type OutboxRow } from "./tables.ts";

// Microsoft 365 allows three connections at once.
const MAILS_AT_ONCE = 3;
const LEASE_MS = 2 * SEND_TIMEOUT_MS;
const LONGEST_PAUSE_MS = 15 * MINUTE;

/** Sends what is due in the outbox, at least once. */
export async function sendMail(services: Services, stopping: AbortSignal): Promise<void> {
  const { db, now } = services;
  while (!stopping.aborted && (await db.read.$count(mailOutbox, lte(mailOutbox.dueAt, now()))) > 0) {
    const mails = await db.write((tx) => {
      const due = tx
        .select({ id: mailOutbox.id })
        .from(mailOutbox)
        .where(lte(mailOutbox.dueAt, tx.now))
        .orderBy(mailOutbox.attempts, mailOutbox.dueAt, mailOutbox.id)
        .limit(MAILS_AT_ONCE);
      return tx
        .update(mailOutbox)
        .set({ dueAt: tx.now + LEASE_MS, attempts: sql`${mailOutbox.attempts} + 1` })
        .where(inArray(mailOutbox.id, due))
        .returning();
    });
    await finishAll(mails.map((mail) => attempt(services, mail, stopping)));
  }
}

async function attempt(services: Services, mail: OutboxRow, stopping: AbortSignal): Promise<void> {
  const { db, keys, now, log } = services;
  const settings = await findMailSettings(db.read);
  const to = await findUser(db.read, mail.userId);
  const letter = now() < mail.expiresAt ? await letterFor(services, mail) : undefined;
  const isWanted = settings && to && letter;
  const failure = isWanted && (await sendOverSmtp(keys, settings, { id: mail.id, to, ...letter }, stopping));
  if (failure) log.warn({ mail: mail.id, attempts: mail.attempts, failure: failure.message }, "A mail was not sent");
  await db.write(async (tx) => {
    if (isWanted && !stopping.aborted) await noteAttempt(tx, failure);
    const isThis = eq(mailOutbox.id, mail.id);
    const dueAt = tx.now + Math.min(2 * SECOND * 2 ** mail.attempts, LONGEST_PAUSE_MS);
    if (failure && !failure.isFinal) await tx.update(mailOutbox).set({ dueAt }).where(isThis);
    else await tx.delete(mailOutbox).where(isThis);
  });
}

export async function noteAttempt(tx: Tx, failure: SmtpFailure | undefined): Promise<void> {
  await tx
    .update(mailSettings)
    .set(
      failure ? { failure: failure.message, failedAt: tx.now } : { failure: null, failedAt: null, lastSentAt: tx.now },
    );
}

/** Undefined for a mail that has lost its point while it waited: a dead link, or a recipient who lost their role. */
async function letterFor({ db, keys, now, url }: Services, mail: OutboxRow): Promise<Letter | undefined> {
  if (mail.kind === "event") {
    const event = await db.read
      .select()
      .from(events)
      .where(eq(events.id, mail.eventId ?? 0))
      .get();
    if (!event || !(await recipientsOf(db.read, event)).includes(mail.userId)) return undefined;
    return EVENT_MAILS[event.action]?.write(eventData(event), `${url}/console`);
  }
  const link = await keys.unseal(mail.sealedLink ?? "", `mail:${mail.id}`);
  try {
    await requirePasswordLink(db.read, new URL(link).searchParams.get("token") ?? "", now());
  } catch (error) {
    if (error instanceof LanyardError && error.code === "forbidden") return undefined;
    throw error;
  }
  return linkLetter(mail.kind, link, mail.expiresAt);
}
