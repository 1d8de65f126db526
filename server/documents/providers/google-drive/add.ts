import { setTimeout as sleep } from "node:timers/promises";
import { failedAs } from "../failure.ts";
import type { Folder, NewDocument } from "../provider.ts";
import { callDrive, type DriveChannel, idOf } from "./client.ts";
import { type DriveFile, FIELDS, inFolder, listFiles, NATIVE, quoted } from "./files.ts";

const PAUSES_BEFORE_LOOKING_MS = [250, 750];

/**
 * Docs, Sheets and Slides take neither an id made in advance nor a key against repeats. So the request is sent once,
 * and the document carries a mark by which it is found if the answer is lost.
 */
export async function addFile(
  channel: DriveChannel,
  folder: Folder,
  { title, kind, requestId }: NewDocument,
): Promise<DriveFile> {
  const q = `${inFolder(folder.id)} and appProperties has { key='lanyardRequest' and value=${quoted(requestId)} }`;
  const find = async (): Promise<DriveFile | undefined> =>
    (await listFiles(channel, { q, parent: folder.id, enough: 1 }))[0];
  const earlier = await find();
  if (earlier) return earlier;

  const requestBody = {
    name: title,
    mimeType: NATIVE + kind,
    parents: [idOf(folder.id)],
    appProperties: { lanyardRequest: requestId },
  };
  try {
    return await callDrive(channel, [folder.id], async ({ drive, options, forbidRepeat }) => {
      forbidRepeat();
      return (await drive.files.create({ requestBody, fields: FIELDS, supportsAllDrives: true }, options)).data;
    });
  } catch (error) {
    if (!failedAs(error, "unconfirmed")) throw error;
    for (const pause of PAUSES_BEFORE_LOOKING_MS) {
      await sleep(pause);
      // A failure here must not hide that the outcome is in doubt.
      const made = await find().catch(() => undefined);
      if (made) return made;
    }
    throw error;
  }
}
