import { checkSize } from "../../archive/size-limit.ts";
import { typeOfName } from "../../document-type.ts";
import { ignoring, ProviderFailure } from "../failure.ts";
import { collectPages } from "../paging.ts";
import type { Documents, Folder, ProviderDocument } from "../provider.ts";
import type { DropboxClient, Entry } from "./client.ts";
import { getEntry } from "./folders.ts";
import { pageUrl, parentPath, safeName } from "./paths.ts";

type Paged<Body> = Body & { has_more: boolean; cursor?: string };

const MOST_MATCHES = 100;

const isFile = (entry: Entry): boolean => entry[".tag"] === "file" && entry.path_display !== undefined;
const isIn = (folder: Folder, entry: Entry): boolean =>
  isFile(entry) && parentPath(String(entry.path_display)).toLowerCase() === folder.place.toLowerCase();

export function dropboxDocuments(client: DropboxClient): Documents {
  const { rpc, post, channel } = client;
  const toDocument = (entry: Entry): ProviderDocument => ({
    id: entry.id,
    title: entry.name,
    type: typeOfName(entry.name),
    modifiedAt: new Date(entry.server_modified ?? 0).toISOString(),
    url: pageUrl(channel.addresses, "preview", String(entry.path_display)),
  });

  async function entryIn(folder: Folder, id: string): Promise<Entry | undefined> {
    const entry = /^id:[\w-]+$/.test(id) ? await getEntry(client, id) : undefined;
    return entry && isIn(folder, entry) ? entry : undefined;
  }

  return {
    /** Dropbox cannot sort, so the whole folder is read. */
    async list(path) {
      const entries = await collectPages(async (cursor) => {
        const page = await (cursor
          ? rpc<Paged<{ entries: Entry[] }>>("files/list_folder/continue", { cursor })
          : rpc<Paged<{ entries: Entry[] }>>("files/list_folder", { path, limit: 2000 }));
        return { items: page.entries, next: page.has_more ? page.cursor : undefined };
      });
      // Later pages also tell of changes and deletions, so a path's last entry counts.
      const latest = new Map(entries.map((entry) => [entry.path_lower, entry]));
      return [...latest.values()].filter(isFile).map(toDocument);
    },

    search: (folder, query) =>
      collectPages(async (cursor) => {
        type Matches = Paged<{ matches: { metadata: { metadata?: Entry } }[] }>;
        const options = { path: folder.place, max_results: 1000, file_status: "active" };
        const page = await (cursor
          ? rpc<Matches>("files/search/continue_v2", { cursor })
          : rpc<Matches>("files/search_v2", { query, options }));
        const entries = page.matches.flatMap(({ metadata }) => metadata.metadata ?? []);
        const items = entries.filter((entry) => isIn(folder, entry)).map(toDocument);
        return { items, next: page.has_more ? page.cursor : undefined };
      }, MOST_MATCHES),

    async document(folder, id) {
      const entry = await entryIn(folder, id);
      return entry && toDocument(entry);
    },

    /** Names are unique in a folder, so the name itself keeps a repeat from making a second document. */
    async add(folder, { title, kind }) {
      const extension = kind === "paper" ? ".paper" : ".md";
      const name = safeName(title);
      const path = `${folder.place}/${name}${name.toLowerCase().endsWith(extension) ? "" : extension}`;
      if (await getEntry(client, path)) throw new ProviderFailure("taken", "The name is in use");
      const made = await channel.call(async (attempt) => {
        const isMade = (): Promise<unknown> => post(attempt, "files/get_metadata", { path }).catch(ignoring("missing"));
        if (attempt.mayHaveHappened && (await isMade())) return path;
        const body = `# ${title}\n`;
        const response = await (kind === "paper"
          ? post(attempt, "files/paper/create", { path, import_format: "markdown" }, { host: "api", body })
          : post(attempt, "files/upload", { path, mode: "add", autorename: false }, { host: "content", body }));
        // Paper may choose another path than the one asked for.
        const result: { file_id?: string } = await response.json();
        return result.file_id ?? path;
      });
      return toDocument(await rpc<Entry>("files/get_metadata", { path: made }));
    },

    async download(folder, id) {
      const entry = await entryIn(folder, id);
      if (!entry) throw new ProviderFailure("missing", "Not in the topic's folder");
      const isNative = entry.is_downloadable === false;
      if (isNative && !entry.export_info?.export_as) throw new ProviderFailure("unexportable", "It has no export");
      checkSize(entry.size ?? 0);
      // Paper's default export is HTML, which the archive refuses.
      const format = entry.export_info?.export_options?.includes("markdown") ? { export_format: "markdown" } : {};
      return channel.call(async (attempt) => {
        const { headers, body } = await (isNative
          ? post(attempt, "files/export", { path: id, ...format }, { host: "content" })
          : post(attempt, "files/download", { path: id }, { host: "content" }));
        const result: { export_metadata?: { name: string } } = JSON.parse(headers.get("dropbox-api-result") ?? "{}");
        return { name: result.export_metadata?.name ?? entry.name, bytes: await attempt.readFile(body) };
      });
    },
  };
}
