import type { DocumentType } from "../../../../shared/document-labels.ts";
import { checkSize } from "../../archive/size-limit.ts";
import { typeOfName } from "../../document-type.ts";
import { failedAs, ProviderFailure } from "../failure.ts";
import type { Documents, Folder, ProviderDocument } from "../provider.ts";
import { addFile } from "./add.ts";
import { callDrive, type DriveChannel, idOf, referenceTo } from "./client.ts";
import { type DriveFile, FIELDS, FOLDER, getFile, inFolder, listFiles, NATIVE, quoted, targetOf } from "./files.ts";

const OFFICE = "application/vnd.openxmlformats-officedocument.";
const NATIVE_FORMATS: Record<string, { type: DocumentType; exportAs: string; extension: string }> = {
  [`${NATIVE}document`]: { type: "document", exportAs: `${OFFICE}wordprocessingml.document`, extension: "docx" },
  [`${NATIVE}spreadsheet`]: { type: "spreadsheet", exportAs: `${OFFICE}spreadsheetml.sheet`, extension: "xlsx" },
  [`${NATIVE}presentation`]: {
    type: "presentation",
    exportAs: `${OFFICE}presentationml.presentation`,
    extension: "pptx",
  },
  [`${NATIVE}drawing`]: { type: "image", exportAs: "application/pdf", extension: "pdf" },
};
const DOWNLOAD_FIELDS = `${FIELDS},size,exportLinks,capabilities(canDownload)`;
const MOST_MATCHES = 100;

const mimeTypeOf = (file: DriveFile): string => String(file.shortcutDetails?.targetMimeType ?? file.mimeType);
const isDocument = (file: DriveFile): boolean => mimeTypeOf(file) !== FOLDER;
const isIn = (folder: Folder, file: DriveFile): boolean =>
  isDocument(file) && !!file.parents?.includes(idOf(folder.id));

export function driveDocuments(channel: DriveChannel): Documents {
  const toDocument = (file: DriveFile): ProviderDocument => ({
    id: referenceTo(file.id, file.resourceKey),
    title: String(file.name),
    type: NATIVE_FORMATS[mimeTypeOf(file)]?.type ?? typeOfName(String(file.name)),
    modifiedAt: new Date(file.modifiedTime ?? 0).toISOString(),
    url: file.webViewLink ?? `${channel.addresses.web}/open?id=${file.id}`,
  });

  return {
    async list(parent, count) {
      const q = `${inFolder(parent)} and mimeType != '${FOLDER}'`;
      const query = { q, parent, orderBy: "modifiedTime desc", keep: isDocument, enough: count + 1 };
      return (await listFiles(channel, query)).map(toDocument);
    },

    /** With no `orderBy`, which Drive refuses beside `fullText`. */
    async search(folder, query) {
      const words = query.replaceAll('"', " ").split(/\s+/).filter(Boolean);
      if (words.length === 0) return [];
      const terms = words.map((word) => `fullText contains ${quoted(word)}`).join(" and ");
      const keep = (file: DriveFile): boolean => isIn(folder, file);
      const q = `${inFolder(folder.id)} and ${terms}`;
      const found = await listFiles(channel, { q, parent: folder.id, keep, enough: MOST_MATCHES });
      if (found.length > 0) return found.map(toDocument);
      // Drive is reported to miss matches in the content when `fullText` is combined with `in parents`.
      const anywhere = { q: `trashed = false and ${terms}`, keep, firstPageOnly: true };
      return (await listFiles(channel, anywhere)).map(toDocument);
    },

    async document(folder, id) {
      const file = await getFile(channel, id);
      return file && isIn(folder, file) ? toDocument(file) : undefined;
    },

    add: async (folder, wanted) => toDocument(await addFile(channel, folder, wanted)),

    async download(folder, id) {
      const listed = await getFile(channel, id, DOWNLOAD_FIELDS);
      if (!listed || !isIn(folder, listed)) throw new ProviderFailure("missing", "Not in the topic's folder");
      const target = targetOf(listed);
      const file = target ? await getFile(channel, target, DOWNLOAD_FIELDS) : listed;
      if (!file) throw new ProviderFailure("missing", "The shortcut's target is gone");
      return downloadFile(channel, file);
    },
  };
}

async function downloadFile(channel: DriveChannel, file: DriveFile): Promise<{ name: string; bytes: Buffer }> {
  const [fileId, name, mimeType] = [String(file.id), String(file.name), String(file.mimeType)];
  const references = [referenceTo(fileId, file.resourceKey)];
  const format = NATIVE_FORMATS[mimeType];
  if (file.capabilities?.canDownload === false) throw new ProviderFailure("unexportable", "canDownload is false");
  if (!format && mimeType.startsWith(NATIVE)) throw new ProviderFailure("unexportable", `${mimeType} has no export`);
  if (!format) checkSize(Number(file.size));

  const bytes = await callDrive(channel, references, async ({ drive, options, readFile }) => {
    const streaming = { ...options, responseType: "stream", redirect: "follow" } as const;
    const { data } = format
      ? await drive.files.export({ fileId, mimeType: format.exportAs }, streaming)
      : await drive.files.get({ fileId, alt: "media", supportsAllDrives: true }, streaming);
    // The client's types assume its own HTTP client, which gives a Node stream.
    return readFile(data as unknown as ReadableStream<Uint8Array>);
  }).catch((error) => {
    // `files.export` stops at 10 MB, and the export link does not.
    const link = format && file.exportLinks?.[format.exportAs];
    if (!link || !failedAs(error, "unexportable") || !error.message.includes("exportSizeLimitExceeded")) throw error;
    return callDrive(channel, references, async ({ fetch, readFile }) =>
      readFile((await fetch(link, { redirect: "follow" })).body),
    );
  });
  return { name: format ? `${name}.${format.extension}` : name, bytes };
}
