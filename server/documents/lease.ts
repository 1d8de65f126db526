import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, gt, lte } from "drizzle-orm";
import { LanyardError } from "../../shared/errors.ts";
import type { Tx } from "../db/orm.ts";
import type { Services } from "../services.ts";
import { SECOND } from "../time.ts";
import { documentLeases as leases } from "./tables.ts";

const LIFE_MS = 9 * SECOND;
const LONGEST_WAIT_MS = 20 * SECOND;
const POLL_MS = 40;

/**
 * Runs `work` alone among all nodes, without holding the write lock. The lease of a node that died lapses.
 * After an error that `needsPause`, it is left to lapse too, so that the next in line waits.
 */
export async function withLease<Result>(
  services: Services,
  key: string,
  work: () => Promise<Result>,
  needsPause: (error: unknown) => boolean = () => false,
): Promise<Result> {
  const { db } = services;
  const holder = randomUUID();
  const giveUpAt = performance.now() + LONGEST_WAIT_MS;
  while (!(await take(services, key, holder))) {
    if (performance.now() > giveUpAt) {
      throw new LanyardError("provider_timeout", "An earlier request is still waiting for the provider. Try again.");
    }
    await sleep(POLL_MS);
  }

  const held = and(eq(leases.key, key), eq(leases.holder, holder));
  const write = (change: (tx: Tx) => Promise<unknown>): Promise<unknown> =>
    db.write(change).catch((err) => services.log.warn({ err }, "A lease could not be written"));
  const renew = (): Promise<unknown> =>
    write(async (tx) =>
      tx
        .update(leases)
        .set({ expiresAt: tx.now + LIFE_MS })
        .where(held),
    );
  const renewing = setInterval(renew, LIFE_MS / 3);
  let isKept = false;
  try {
    return await work();
  } catch (error) {
    isKept = needsPause(error);
    throw error;
  } finally {
    clearInterval(renewing);
    await (isKept ? renew() : write(async (tx) => tx.delete(leases).where(held)));
  }
}

async function take({ db, now }: Services, key: string, holder: string): Promise<boolean> {
  if (await db.read.$count(leases, and(eq(leases.key, key), gt(leases.expiresAt, now())))) return false;
  return db.write(async (tx) => {
    await tx.delete(leases).where(lte(leases.expiresAt, tx.now));
    const lease = { key, holder, expiresAt: tx.now + LIFE_MS };
    return (await tx.insert(leases).values(lease).onConflictDoNothing().returning()).length > 0;
  });
}
