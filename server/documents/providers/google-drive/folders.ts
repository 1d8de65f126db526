import { ignoring, ProviderFailure } from "../failure.ts";
import type { Addresses, Folder, Folders } from "../provider.ts";
import { callDrive, type DriveAddress, type DriveChannel, idOf, referenceTo } from "./client.ts";
import { type DriveFile, FIELDS, FOLDER, getFile, inFolder, listFiles, quoted, SHORTCUT, targetOf } from "./files.ts";

/** Reads the address bar's form, a sharing link and the older `open?id=`. A shared drive's URL is a folder's. */
export function referenceInUrl(url: string, { web }: Addresses<DriveAddress>): string | undefined {
  if (!url.startsWith(`${web}/`)) return undefined;
  const { pathname, searchParams } = new URL(url);
  const id = /\/folders\/([\w-]+)\/?$/.exec(pathname)?.[1] ?? searchParams.get("id");
  return id ? referenceTo(id, searchParams.get("resourcekey")) : undefined;
}

export function driveFolders(channel: DriveChannel): Folders {
  const { web } = channel.addresses;
  const toFolder = (file: DriveFile): Folder => ({
    id: referenceTo(file.id, file.resourceKey),
    name: String(file.name),
    url: file.webViewLink ?? `${web}/drive/folders/${file.id}`,
    place: file.parents?.[0] ?? "",
  });
  const named = (names: string[]): string => `(${names.map((name) => `name = ${quoted(name)}`).join(" or ")})`;

  /** Sorted here, since Drive can time out when asked to sort by this field. */
  async function oldestFirst(query: { q: string; parent?: string; fields: string }): Promise<DriveFile[]> {
    const files = await listFiles(channel, { ...query, fields: `${query.fields},createdTime` });
    return files.sort((left, right) => String(left.createdTime).localeCompare(String(right.createdTime)));
  }

  async function folder(reference: string): Promise<Folder | undefined> {
    const file = await getFile(channel, reference);
    return file?.mimeType === FOLDER ? toFolder(file) : undefined;
  }

  async function findFolders({ id: parent }: Pick<Folder, "id">, names: string[]): Promise<Folder[]> {
    const q = `${inFolder(parent)} and (mimeType = '${FOLDER}' or mimeType = '${SHORTCUT}') and ${named(names)}`;
    const found = await Promise.all(
      (await oldestFirst({ q, parent, fields: FIELDS })).map(async (file) => {
        const target = targetOf(file);
        if (!target) return toFolder(file);
        const pointedAt = await folder(target);
        return pointedAt && { ...pointedAt, name: String(file.name) };
      }),
    );
    return found.filter((candidate) => candidate !== undefined);
  }

  return {
    home: () => ({ id: "root", name: "My Drive", url: `${web}/drive/my-drive`, place: "" }),
    folder,
    findFolders,

    async folderAt(url) {
      const reference = referenceInUrl(url, channel.addresses);
      return reference === undefined ? undefined : folder(reference);
    },

    async findSharedFolders(names, isColleague) {
      const q = `sharedWithMe and trashed = false and mimeType = '${FOLDER}' and ${named(names)}`;
      const fields = `${FIELDS},owners(emailAddress),sharingUser(emailAddress)`;
      const folders: Folder[] = [];
      for (const file of await oldestFirst({ q, fields })) {
        // A folder in a shared drive has no owner.
        const address = (file.owners?.[0] ?? file.sharingUser)?.emailAddress;
        if (address && (await isColleague(address))) folders.push(toFolder(file));
      }
      return folders;
    },

    async createFolder(parent, name) {
      // With an id made in advance, a repeat is refused instead of making a second folder.
      const { data } = await callDrive(channel, [], ({ drive, options }) =>
        drive.files.generateIds({ count: 1 }, options),
      );
      const id = String(data.ids?.[0]);
      const requestBody = { id, name, mimeType: FOLDER, parents: [idOf(parent.id)] };
      const created = await callDrive(channel, [parent.id], ({ drive, options }) =>
        drive.files.create({ requestBody, fields: FIELDS, supportsAllDrives: true }, options),
      ).catch(ignoring("taken"));
      return toFolder(created?.data ?? requestBody);
    },

    async renameFolder({ id, place }, name) {
      const siblings = place ? await findFolders({ id: place }, [name]).catch(ignoring("missing")) : [];
      if (siblings?.some((sibling) => sibling.id !== id)) throw new ProviderFailure("taken", "A sibling has the name");
      const { data } = await callDrive(channel, [id], ({ drive, options }) =>
        drive.files.update(
          { fileId: idOf(id), requestBody: { name }, fields: FIELDS, supportsAllDrives: true },
          options,
        ),
      );
      return toFolder(data);
    },
  };
}
