import { HTTPException } from "hono/http-exception";
import { FOLDER, isTrashed, lineage, roleOf } from "../../../../server/demo/simulators/files.ts";

const unionOf = (tags) =>
  tags.reduceRight((inner, tag) => ({ ".tag": tag, ...(inner && { [tag]: inner }) }), undefined);

function endpointError(tags, error) {
  const res = Response.json({ error_summary: `${tags.join("/")}/..`, error }, { status: 409 });
  return Object.assign(new HTTPException(409, { res }), { tags });
}

/** An endpoint's error, from its nested tags. */
export const dropboxError = (...tags) => endpointError(tags, unionOf(tags));

/** An upload wraps the cause in a struct, whose fields stand beside the tag. */
export const uploadError = ([tag, ...cause]) =>
  endpointError([tag, ...cause], { ".tag": tag, reason: unionOf(cause), upload_session_id: "session" });

export const rootInfoOf = ({ teamSpaces }, user) =>
  teamSpaces.has(user)
    ? { ".tag": "team", root_namespace_id: "1", home_namespace_id: "2", home_path: "/Member folder" }
    : { ".tag": "user", root_namespace_id: "2", home_namespace_id: "2" };

export function badRequest(message) {
  return new HTTPException(400, { message: `Error in call to API function: ${message}` });
}

const isMalformed = (name) => !name || name.length > 255 || /[\\\p{Cc}\u{10000}-\u{10ffff}]|[ .]$/u.test(name);

/** The files as one account sees them: by path, with the shared folders that it has added at the top. */
export function viewOf({ files, mounts, teamSpaces }, user, usesTeamRoot) {
  const home = files.home(user);
  const root = usesTeamRoot ? teamSpaces.get(user) : home;
  const mounted = mounts.filter((mount) => mount.user === user && roleOf(user, mount.item)).map(({ item }) => item);
  const nameOf = (item) => (item === home ? "Member folder" : item.name);
  const children = (folder) => [
    ...files.children(folder),
    ...(folder === home ? mounted.filter((item) => !isTrashed(item)) : []),
    ...(usesTeamRoot && folder === root ? [home] : []),
  ];

  function pathOf(item) {
    if (item === root) return "";
    const parent = mounted.includes(item) ? home : item === home ? root : item.parent;
    const above = parent && pathOf(parent);
    return above === undefined ? undefined : `${above}/${nameOf(item)}`;
  }

  function find(path) {
    if (typeof path !== "string" || !/^(\/.*|id:.+|)$/s.test(path)) throw badRequest("path did not match pattern");
    if (path.startsWith("id:")) {
      const item = files.items.get(path.slice(3));
      return item && !isTrashed(item) && pathOf(item) !== undefined ? item : undefined;
    }
    const names = path.split("/").slice(1);
    if (names.some(isMalformed)) throw dropboxError("path", "malformed_path");
    const step = (folder, name) =>
      folder && children(folder).find((item) => nameOf(item).toLowerCase() === name.toLowerCase());
    return names.reduce(step, root);
  }

  return {
    user,
    children,
    find,
    require(path, field = "path") {
      const item = find(path);
      if (!item) throw dropboxError(field, "not_found");
      return item;
    },

    /** Where something new may go. Missing folders on the way are made, as Dropbox does. */
    placeFor(path, field = "path") {
      if (!path?.startsWith("/")) throw badRequest("path did not match pattern");
      const there = find(path);
      if (there) throw dropboxError(field, "conflict", there.mimeType === FOLDER ? "folder" : "file");
      const name = path.slice(path.lastIndexOf("/") + 1);
      if (/^(desktop\.ini|thumbs\.db|\.ds_store)$/i.test(name)) throw dropboxError(field, "disallowed_name");
      const above = path.slice(0, -name.length - 1);
      const parent = find(above) ?? this.make(above);
      if (parent.mimeType !== FOLDER) throw dropboxError(field, "conflict", "file_ancestor");
      if (roleOf(user, parent) !== "writer") throw dropboxError(field, "no_write_permission");
      return { parent, name };
    },
    make(path, fields = {}) {
      const { parent, name } = this.placeFor(path);
      return files.add(user, parent, name, fields);
    },

    metadata(item) {
      const path = pathOf(item);
      const common = { id: `id:${item.id}`, name: nameOf(item), path_display: path, path_lower: path?.toLowerCase() };
      const sharing = item.sharedWith.size > 0 && { sharing_info: { shared_folder_id: item.id } };
      if (item.mimeType === FOLDER) return { ".tag": "folder", ...common, ...sharing };
      const isPaper = item.name.endsWith(".paper");
      return {
        ".tag": "file",
        ...common,
        size: item.content.length,
        server_modified: new Date(item.modifiedAt).toISOString().replace(/\.\d+/, ""),
        is_downloadable: !isPaper,
        ...(isPaper && { export_info: { export_as: "html", export_options: ["markdown"] } }),
      };
    },
    below: (folder) =>
      [...files.items.values()].filter((item) => !isTrashed(item) && lineage(item).slice(0, -1).includes(folder)),
  };
}
