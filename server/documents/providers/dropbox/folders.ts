import { failedAs, ignoring } from "../failure.ts";
import type { Folder, Folders } from "../provider.ts";
import type { DropboxClient, Entry } from "./client.ts";
import { pageUrl, parentPath, readFolderUrl } from "./paths.ts";

export function getEntry({ rpc }: DropboxClient, path: string): Promise<Entry | undefined> {
  return rpc<Entry>("files/get_metadata", { path }).catch(ignoring("missing"));
}

export function dropboxFolders(client: DropboxClient, homePath: string): Folders {
  const { rpc, channel } = client;
  const toFolder = ({ id, name, path_display: place = "" }: Entry): Folder => ({
    id,
    name,
    url: pageUrl(channel.addresses, "home", place),
    place,
  });

  async function entriesAt(paths: string[]): Promise<Entry[]> {
    const entries = await Promise.all(paths.map((path) => getEntry(client, path)));
    return entries
      .filter((entry) => entry !== undefined)
      .filter((entry) => entry[".tag"] === "folder" && entry.path_display && !entry.sharing_info?.no_access);
  }

  const folder = async (path: string): Promise<Folder | undefined> => (await entriesAt([path])).map(toFolder)[0];

  /** A repeat finds its target taken by the folder itself, which is success. */
  async function move(id: string, path: string): Promise<Folder> {
    try {
      return toFolder((await rpc<{ metadata: Entry }>("files/move_v2", { from_path: id, to_path: path })).metadata);
    } catch (error) {
      const there = failedAs(error, "taken", "unexpected") ? await folder(path) : undefined;
      if (there?.id !== id) throw error;
      return there;
    }
  }

  return {
    home: () => toFolder({ id: "home", name: "Dropbox", path_display: homePath }),
    folder,

    async folderAt(url) {
      const target = readFolderUrl(url, channel.addresses);
      if (!target) return undefined;
      if (target.path) return folder(target.path);
      const link = await rpc<Partial<Entry>>("sharing/get_shared_link_metadata", { url }).catch(ignoring("missing"));
      return link?.id ? folder(link.id) : undefined;
    },

    findFolders: async (parent, names) =>
      (await entriesAt(names.map((name) => `${parent.place}/${name}`))).map(toFolder),

    /** A shared folder has a path only once the person has added it, which Dropbox does at the top of their files. */
    async findSharedFolders(names) {
      const entries = await entriesAt(names.map((name) => `${homePath}/${name}`));
      return entries.filter((entry) => entry.sharing_info?.shared_folder_id).map(toFolder);
    },

    async createFolder(parent, name) {
      const path = `${parent.place}/${name}`;
      try {
        return toFolder((await rpc<{ metadata: Entry }>("files/create_folder_v2", { path })).metadata);
      } catch (error) {
        const there = failedAs(error, "taken") ? await folder(path) : undefined;
        if (!there) throw error;
        return there;
      }
    },

    async renameFolder({ id, name: oldName, place }, name) {
      const path = `${parentPath(place)}/${name}`;
      // Dropbox cannot change only the letter case in one step.
      if (oldName.toLowerCase() === name.toLowerCase()) await move(id, `${path} (renaming)`);
      return move(id, path);
    },
  };
}
