import { desc, eq } from "drizzle-orm";
import { z } from "zod";
import type { Db } from "../db/orm.ts";
import { requireUser } from "../directory/lookup.ts";
import { isoTime } from "../time.ts";
import { erasures } from "./tables.ts";

/** Both are null for someone who has not been erased. */
export const erasureSchema = z.object({ startedAt: z.string().nullable(), finishedAt: z.string().nullable() });
export type Erasure = z.infer<typeof erasureSchema>;

export async function latestErasure(db: Db, userId: string): Promise<Erasure> {
  await requireUser(db, userId);
  const [row] = await db.select().from(erasures).where(eq(erasures.userId, userId)).orderBy(desc(erasures.id)).limit(1);
  return { startedAt: isoTime(row?.startedAt ?? null), finishedAt: isoTime(row?.finishedAt ?? null) };
}
