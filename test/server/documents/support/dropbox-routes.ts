import { randomUUID } from "node:crypto";
import { FOLDER, roleOf, wordsOf } from "../../../../server/demo/simulators/files.ts";
import { badRequest, dropboxError, rootInfoOf, uploadError } from "./dropbox-tree.ts";

const [READ, DOWNLOAD, WRITE] = ["files.metadata.read", "files.content.read", "files.content.write"];

/** Each route that makes a file has its own shape for what went wrong. */
function makeFile(view, path, content, errorOf) {
  try {
    return view.make(path, { mimeType: "file", content });
  } catch (error) {
    throw error.tags ? errorOf(error.tags) : error;
  }
}

/** Each route's scope, the arguments that it knows, its host and style if not plain RPC, and what it does. */
export function dropboxRoutes({ files, quirks, teamSpaces, sharedLinks }) {
  const cursors = new Map();
  const untagged = ({ ".tag": _, ...metadata }) => metadata;

  function page(field, entries, size, number = 0) {
    const count = quirks.shortPages ? ((number + 1) % 2) * 3 : size;
    const cursor = randomUUID();
    cursors.set(cursor, () => page(field, entries.slice(count), size, number + 1));
    return { [field]: entries.slice(0, count), has_more: entries.length > count, cursor };
  }
  const nextPage = (_view, { cursor }) => {
    if (!cursors.has(cursor)) throw dropboxError("reset");
    return cursors.get(cursor)();
  };

  return {
    "users/get_current_account": {
      scope: "account_info.read",
      run: ({ user }) => ({
        account_id: `dbid:${user}`,
        email: user,
        root_info: rootInfoOf({ teamSpaces }, user),
      }),
    },
    "auth/token/revoke": {
      run(_view, _argument, { grant }) {
        grant.isRevoked = true;
        return null;
      },
    },
    "files/get_metadata": {
      scope: READ,
      takes: ["path"],
      run(view, { path }) {
        if (path === "") throw badRequest("The root folder is unsupported");
        return view.metadata(view.require(path));
      },
    },
    "files/list_folder": {
      scope: READ,
      takes: ["path", "limit"],
      run(view, { path, limit = 500 }) {
        if (limit < 1 || limit > 2000) throw badRequest("limit is not within range");
        const folder = view.require(path);
        if (folder.mimeType !== FOLDER) throw dropboxError("path", "not_folder");
        const unsorted = view.children(folder).sort((left, right) => left.id.localeCompare(right.id));
        return page("entries", unsorted.map(view.metadata), limit);
      },
    },
    "files/list_folder/continue": { scope: READ, takes: ["cursor"], run: nextPage },
    "files/search_v2": {
      scope: READ,
      takes: ["query", "options"],
      run(view, { query, options: { path, max_results: size = 100 } }) {
        if (!query || query.length > 1000 || size > 1000) throw badRequest("query or max_results is not within range");
        const matches = view
          .below(view.require(path))
          .filter(() => wordsOf(query).length > 0)
          .filter((item) => wordsOf(query).every((word) => wordsOf(`${item.name} ${item.content}`).includes(word)))
          .map((item) => ({ metadata: { ".tag": "metadata", metadata: view.metadata(item) } }));
        // Results may repeat.
        return page("matches", [...matches, ...matches.slice(0, 1)], size);
      },
    },
    "files/search/continue_v2": { scope: READ, takes: ["cursor"], run: nextPage },
    "files/create_folder_v2": {
      scope: WRITE,
      takes: ["path"],
      run: (view, { path }) => ({ metadata: untagged(view.metadata(view.make(path))) }),
    },
    "files/move_v2": {
      scope: WRITE,
      takes: ["from_path", "to_path"],
      run(view, { from_path: from, to_path: to }) {
        const item = view.require(from, "from_lookup");
        if (roleOf(view.user, item) !== "writer") throw dropboxError("from_write", "no_write_permission");
        return { metadata: view.metadata(Object.assign(item, view.placeFor(to, "to"))) };
      },
    },
    "files/delete_v2": {
      scope: WRITE,
      takes: ["path"],
      run: (view, { path }) => ({ metadata: view.metadata(Object.assign(view.require(path), { trashed: true })) }),
    },
    "files/upload": {
      scope: WRITE,
      takes: ["path", "mode", "autorename"],
      host: "content",
      style: "upload",
      run(view, { path }, { content }) {
        const same = view.find(path)?.content.equals(content) && view.find(path);
        return untagged(view.metadata(same || makeFile(view, path, content, uploadError)));
      },
    },
    "files/paper/create": {
      scope: WRITE,
      takes: ["path", "import_format"],
      style: "upload",
      run(view, { path, import_format: format }, { content }) {
        if (!["html", "markdown", "plain_text"].includes(format)) throw badRequest("unknown import_format");
        if (!path.endsWith(".paper")) throw dropboxError("invalid_file_extension");
        const free = view.find(path) ? path.replace(/\.paper$/, " (1).paper") : path;
        const { id } = makeFile(view, free, content, () => dropboxError("invalid_path"));
        return { url: "", result_path: free, file_id: `id:${id}`, paper_revision: 1 };
      },
    },
    "files/download": {
      scope: DOWNLOAD,
      takes: ["path"],
      host: "content",
      style: "download",
      run(view, { path }) {
        const item = view.require(path);
        if (item.forbidsDownload) throw dropboxError("path", "restricted_content");
        if (!view.metadata(item).is_downloadable) throw dropboxError("unsupported_file");
        return { result: view.metadata(item), content: item.content };
      },
    },
    "files/export": {
      scope: DOWNLOAD,
      takes: ["path", "export_format"],
      host: "content",
      style: "download",
      run(view, { path, export_format: format }) {
        const item = view.require(path);
        const formats = view.metadata(item).export_info?.export_options;
        if (!formats) throw dropboxError("non_exportable");
        if (format && !formats.includes(format)) throw dropboxError("invalid_export_format");
        const name = item.name.replace(/paper$/, format === "markdown" ? "md" : "html");
        const content = format === "markdown" ? item.content : Buffer.from(`<html>${item.content}</html>`);
        return { result: { export_metadata: { name }, file_metadata: view.metadata(item) }, content };
      },
    },
    "sharing/get_shared_link_metadata": {
      scope: "sharing.read",
      takes: ["url"],
      run(view, { url }) {
        const item = files.items.get(sharedLinks.get(url));
        if (!item) throw dropboxError("shared_link_not_found");
        return { ...view.metadata(item), url };
      },
    },
  };
}
