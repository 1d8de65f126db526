import type { drive_v3 } from "@googleapis/drive";
import { ignoring, ProviderFailure } from "../failure.ts";
import { collectPages } from "../paging.ts";
import { callDrive, type DriveChannel, idOf, referenceTo } from "./client.ts";

export type DriveFile = drive_v3.Schema$File;

export const NATIVE = "application/vnd.google-apps.";
export const FOLDER = `${NATIVE}folder`;
export const SHORTCUT = `${NATIVE}shortcut`;
export const FIELDS = "id,name,mimeType,modifiedTime,webViewLink,resourceKey,parents,trashed,shortcutDetails";

const WITH_SHARED_DRIVES = { supportsAllDrives: true, includeItemsFromAllDrives: true };

export function quoted(value: string): string {
  return `'${value.replace(/[\\']/g, "\\$&")}'`;
}

export function inFolder(reference: string): string {
  return `${quoted(idOf(reference))} in parents and trashed = false`;
}

export function targetOf({ shortcutDetails }: DriveFile): string | undefined {
  return shortcutDetails ? referenceTo(shortcutDetails.targetId, shortcutDetails.targetResourceKey) : undefined;
}

export async function getFile(
  channel: DriveChannel,
  reference: string,
  fields = FIELDS,
): Promise<DriveFile | undefined> {
  const answer = await callDrive(channel, [reference], ({ drive, options }) =>
    drive.files.get({ fileId: idOf(reference), fields, supportsAllDrives: true }, options),
  ).catch(ignoring("missing"));
  return answer?.data.trashed ? undefined : answer?.data;
}

interface FileQuery {
  q: string;
  /** The folder that `q` names. */
  parent?: string;
  orderBy?: string;
  fields?: string;
  keep?(file: DriveFile): boolean;
  enough?: number;
  firstPageOnly?: boolean;
}

/** A search of all drives can come back incomplete, and is then narrowed to the drive that holds the folder. */
export async function listFiles(channel: DriveChannel, query: FileQuery): Promise<DriveFile[]> {
  const found = await listIn(channel, query, { corpora: "allDrives" }).catch(ignoring("incomplete"));
  if (found) return found;
  const driveId = (await getFile(channel, String(query.parent), "driveId"))?.driveId;
  return listIn(channel, query, driveId ? { corpora: "drive", driveId } : { corpora: "user" });
}

function listIn(
  channel: DriveChannel,
  query: FileQuery,
  corpus: { corpora: string; driveId?: string },
): Promise<DriveFile[]> {
  const { q, parent, orderBy, fields = FIELDS, keep = () => true, enough, firstPageOnly } = query;
  const wanted = { q, orderBy, pageSize: 100, fields: `nextPageToken,incompleteSearch,files(${fields})` };
  return collectPages(
    (pageToken) =>
      callDrive(channel, parent ? [parent] : [], async ({ drive, options }) => {
        const { data } = await drive.files.list({ ...wanted, ...corpus, ...WITH_SHARED_DRIVES, pageToken }, options);
        // An absent folder would be made a second time.
        if (data.incompleteSearch && parent) throw new ProviderFailure("incomplete", "200 incompleteSearch");
        if (!Array.isArray(data.files)) throw new ProviderFailure("transient", "The answer was not a list");
        return { items: data.files.filter(keep), next: (!firstPageOnly && data.nextPageToken) || undefined };
      }),
    enough,
  );
}
