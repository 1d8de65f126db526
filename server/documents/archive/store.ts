import { hash } from "node:crypto";
import { and, eq, lt, notInArray } from "drizzle-orm";
import type { ArchivedFile } from "../../../shared/documents.ts";
import { LanyardError } from "../../../shared/errors.ts";
import type { EventAction } from "../../../shared/events.ts";
import { foldForSearch } from "../../../shared/text.ts";
import { type EventDraft, personActor } from "../../audit/draft.ts";
import { newId } from "../../auth/secrets.ts";
import type { Services } from "../../services.ts";
import { HOUR } from "../../time.ts";
import { ownLiveVisit } from "../../visits/own-visit.ts";
import type { Scope } from "../scope.ts";
import { archiveChunks, archivedFiles } from "../tables.ts";
import { writeAs } from "../write-as.ts";
import { checkContent } from "./content/check.ts";
import { SEARCHED_CHARACTERS } from "./content/verdict.ts";
import { requireArchived } from "./queries.ts";

const CHUNK_BYTES = 512 * 1024;

export function archiveEvent(scope: Scope, action: EventAction): EventDraft {
  return { action, tenantId: scope.tenant.id, visitId: scope.visitId, actor: personActor(scope.person) };
}

/** Checks a file and keeps it. The same name and bytes in the same topic are kept once, so a repeat does no harm. */
export async function storeFile(
  scope: Scope,
  { name: givenName, bytes }: { name: string; bytes: Buffer },
  fromProvider: string | null,
): Promise<ArchivedFile> {
  const { db, tenant, topicKey, person } = scope;
  const event = archiveEvent(scope, "document.archive");
  const sha256 = hash("sha256", bytes);
  const details = { topic: topicKey, sha256, size: bytes.length, fromProvider };
  const { name, mimeType, text } = await checkContent(givenName, bytes).catch(async (error) => {
    if (!(error instanceof LanyardError)) throw error;
    await writeAs(scope, async (tx) =>
      tx.record({ ...event, outcome: "refused", details: { ...details, code: error.code } }),
    );
    throw error;
  });
  const searchText = foldForSearch(`${name} ${text}`)
    .slice(0, SEARCHED_CHARACTERS)
    .replace(/[\0\p{Cs}]/gu, " ");

  const id = newId(scope.now());
  let keptId: string | undefined;
  try {
    for (let position = 0; position * CHUNK_BYTES < bytes.length; position++) {
      const chunk = bytes.subarray(position * CHUNK_BYTES, (position + 1) * CHUNK_BYTES);
      await db.write(async (tx) => tx.insert(archiveChunks).values({ fileId: id, position, bytes: chunk }));
    }
    keptId = await db.write(async (tx) => {
      // A large file takes a while, and access may have been taken away since it began.
      await ownLiveVisit(tx, person.id, scope.visitId, tx.now);
      const file = { tenantId: tenant.id, topicKey, name, sha256 };
      const columns = ["tenantId", "topicKey", "name", "sha256"] as const;
      const isSame = and(...columns.map((column) => eq(archivedFiles[column], file[column])));
      const same = await tx.select({ id: archivedFiles.id }).from(archivedFiles).where(isSame).get();
      if (same) return same.id;
      const origin = { fromProvider, archivedBy: person.id, archivedAt: tx.now };
      await tx.insert(archivedFiles).values({ id, ...file, ...origin, mimeType, size: bytes.length, searchText });
      tx.record({ ...event, target: id, details: { ...details, mimeType }, personal: { name } });
      return id;
    });
    return await requireArchived(scope, keptId);
  } finally {
    // If this fails too, the job takes them.
    if (keptId !== id) await deleteLooseChunks(scope, eq(archiveChunks.fileId, id)).catch(() => undefined);
  }
}

/** One chunk at a time, so that a download holds little memory. A file that is not whole ends in an error. */
export async function* readChunks({ db }: Services, file: ArchivedFile): AsyncGenerator<Uint8Array> {
  for (let position = 0, read = 0; read < file.size; position++) {
    const chunk = await db.read
      .select({ bytes: archiveChunks.bytes })
      .from(archiveChunks)
      .where(and(eq(archiveChunks.fileId, file.id), eq(archiveChunks.position, position)))
      .get();
    if (!chunk) throw new Error(`Chunk ${position} of the archived file ${file.id} is missing`);
    read += chunk.bytes.length;
    yield chunk.bytes;
  }
}

/** What a node left when it stopped halfway through a file. Ids begin with their time. */
export function deleteAbandonedChunks(services: Services): Promise<void> {
  return deleteLooseChunks(services, lt(archiveChunks.fileId, newId(services.now() - HOUR)));
}

async function deleteLooseChunks({ db }: Services, which: ReturnType<typeof and>): Promise<void> {
  const isLoose = notInArray(archiveChunks.fileId, db.read.select({ id: archivedFiles.id }).from(archivedFiles));
  const loose = await db.heavy
    .selectDistinct({ id: archiveChunks.fileId })
    .from(archiveChunks)
    .where(and(which, isLoose));
  for (const { id } of loose) {
    await db.write(async (tx) => tx.delete(archiveChunks).where(and(eq(archiveChunks.fileId, id), isLoose)));
  }
}
