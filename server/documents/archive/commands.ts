import { eq } from "drizzle-orm";
import type { ArchivedFile, DocumentFailure } from "../../../shared/documents.ts";
import { LanyardError } from "../../../shared/errors.ts";
import { DONE } from "../../../shared/schemas.ts";
import type { Topic } from "../../../shared/topic.ts";
import { reportError } from "../../api/errors.ts";
import { Refusal } from "../../audit/draft.ts";
import { oneTimeSecretKind } from "../../auth/one-time-secrets.ts";
import type { Services } from "../../services.ts";
import { MINUTE } from "../../time.ts";
import { recorded } from "../activity/record.ts";
import { withStore } from "../connections/with-store.ts";
import type { Provider } from "../providers/provider.ts";
import { requireTopicFolder } from "../queries.ts";
import { requireWritable, type Scope, visitScope } from "../scope.ts";
import { archiveChunks, archivedFiles } from "../tables.ts";
import { requireArchived, THE_ARCHIVE } from "./queries.ts";
import { archiveEvent, storeFile } from "./store.ts";
import { inTurn } from "./turns.ts";

const uploads = oneTimeSecretKind<{ personId: string; visitId: string; topic?: Topic; name: string }>(
  "document-upload",
  5 * MINUTE,
);

/** After one of these, the next document would only wait as long, to fail in the same way. */
const LASTING_FAILURES = new Set([
  "provider_timeout",
  "provider_throttled",
  "provider_access_withdrawn",
  "visit_ended",
]);

export interface ArchiveResult {
  id: string;
  file: ArchivedFile | null;
  failure: DocumentFailure | null;
}

/** Each document succeeds or fails alone. */
export async function archiveDocuments(
  scope: Scope,
  provider: Provider,
  ids: string[],
): Promise<{ results: ArchiveResult[] }> {
  requireWritable(scope);
  const results: ArchiveResult[] = [];
  let lasting: DocumentFailure | undefined;
  for (const id of ids) {
    if (lasting) {
      results.push({ id, file: null, failure: lasting });
      continue;
    }
    try {
      const file = await withStore(scope, provider, "archive", async (workspace) => {
        const folder = await requireTopicFolder(scope, workspace);
        return inTurn(scope.person.id, async () =>
          storeFile(scope, await workspace.store.download(folder, id), provider.id),
        );
      });
      results.push({ id, file, failure: null });
    } catch (error) {
      const { code, message } = reportError(scope.log, error);
      results.push({ id, file: null, failure: { code, message } });
      if (LASTING_FAILURES.has(code)) lasting = { code, message };
    }
  }
  return { results };
}

/** The ticket lets a page that holds no credential, such as the sidebar, send one file straight to Lanyard. */
export async function prepareUpload(scope: Scope, name: string): Promise<{ url: string; ticket: string }> {
  requireWritable(scope);
  const { person, visitId, topic } = scope;
  const ticket = await scope.db.write((tx) => uploads.issue(tx, { personId: person.id, visitId, topic, name }));
  return { url: `${scope.url}/api/documents/archive/upload`, ticket };
}

export async function receiveUpload(
  services: Services,
  ticket: string,
  read: () => Promise<Buffer>,
): Promise<ArchivedFile> {
  const isKnown = await uploads.peek(services.db.read, ticket, services.now());
  const upload = isKnown && (await services.db.write((tx) => uploads.redeem(tx, ticket)));
  if (!upload) throw new LanyardError("invalid_token", "This upload ticket is wrong, used or expired.");
  const scope = await visitScope(services, upload.personId, upload.visitId, upload.topic);
  return recorded(scope, THE_ARCHIVE, "upload", () => {
    requireWritable(scope);
    return inTurn(scope.person.id, async () => storeFile(scope, { name: upload.name, bytes: await read() }, null));
  });
}

/** No record, no access: the event commits before the first byte leaves. */
export function beginDownload(scope: Scope, id: string): Promise<ArchivedFile> {
  return recorded({ ...scope, topicKey: undefined }, THE_ARCHIVE, "download", async () => {
    const file = await requireArchived(scope, id);
    const event = { ...archiveEvent(scope, "document.download"), target: id, details: { sha256: file.sha256 } };
    await scope.db.write(async (tx) => tx.record(event));
    return file;
  });
}

export function removeArchived(scope: Scope, id: string): Promise<typeof DONE> {
  return recorded({ ...scope, topicKey: undefined }, THE_ARCHIVE, "remove", async () => {
    requireWritable(scope);
    const { canRemove, sha256, title: name } = await requireArchived(scope, id);
    const event = { ...archiveEvent(scope, "document.remove"), target: id, details: { sha256 } };
    return scope.db.write(async (tx) => {
      if (!canRemove)
        throw new Refusal("forbidden", "Only who archived a file, or a tenant admin, can remove it.", event);
      const removed = await tx
        .delete(archivedFiles)
        .where(eq(archivedFiles.id, id))
        .returning({ id: archivedFiles.id });
      if (removed.length === 0) return DONE;
      await tx.delete(archiveChunks).where(eq(archiveChunks.fileId, id));
      tx.record({ ...event, personal: { name } });
      return DONE;
    });
  });
}
