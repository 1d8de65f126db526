import { type FailureKind, failureOfStatus, ProviderFailure, readErrorBody } from "../failure.ts";
import type { Attempt, Channel } from "../provider.ts";

export type DropboxAddress = "api" | "content" | "web";

export interface Entry {
  ".tag"?: "file" | "folder" | "deleted";
  id: string;
  name: string;
  /** Absent while a shared folder is not added to the account. */
  path_display?: string;
  path_lower?: string;
  server_modified?: string;
  size?: number;
  is_downloadable?: boolean;
  export_info?: { export_as?: string; export_options?: string[] };
  sharing_info?: { shared_folder_id?: string; no_access?: boolean };
}

export interface DropboxClient {
  channel: Channel<DropboxAddress>;
  /** Arguments and result are both JSON bodies. */
  rpc<Result>(route: string, argument: object | null): Promise<Result>;
  /** One attempt. With `content`, the arguments travel in a header, and the body is a file or nothing. */
  post(attempt: Attempt, route: string, argument: object | null, content?: Content): Promise<Response>;
}

interface Content {
  host: "api" | "content";
  body?: string;
}

const TAGS: [FailureKind, string[]][] = [
  ["scope", ["missing_scope"]],
  ["throttled", ["too_many_write_operations"]],
  ["transient", ["retry_error", "internal_error"]],
  ["missing", ["not_found", "not_folder", "not_file", "malformed_path", "shared_link_not_found"]],
  ["taken", ["conflict"]],
  ["full", ["insufficient_space", "member_folder_insufficient_space", "team_folder_insufficient_space"]],
  ["full", ["insufficient_quota", "member_folder_insufficient_quota", "team_folder_insufficient_quota"]],
  ["limit", ["too_many_files", "upload_traffic_limit_reached"]],
  ["denied", ["no_write_permission", "insufficient_permissions", "shared_link_access_denied", "team_folder"]],
  ["denied", ["paper_disabled", "email_unverified", "cant_move_shared_folder", "operation_suppressed"]],
  ["denied", ["access_restricted", "locked", "user_suspended", "invalid_path", "encryption_not_supported"]],
  ["unexportable", ["non_exportable", "unsupported_file", "unsupported_content_type", "restricted_content"]],
  // The account has joined or left a team, and connecting again learns its new root.
  ["withdrawn", ["invalid_root"]],
];

/** With `rootNamespace`, paths start at the team's space rather than at the member's own folder. */
export function dropboxClient(channel: Channel<DropboxAddress>, rootNamespace?: string): DropboxClient {
  const post: DropboxClient["post"] = async ({ accessToken, fetch }, route, argument, content) => {
    const headers = new Headers({ authorization: `Bearer ${accessToken}` });
    if (rootNamespace) headers.set("dropbox-api-path-root", headerJson({ ".tag": "root", root: rootNamespace }));
    if (content) headers.set("dropbox-api-arg", headerJson(argument));
    const body = content ? content.body : JSON.stringify(argument);
    if (body !== undefined) headers.set("content-type", content ? "application/octet-stream" : "application/json");
    const url = `${channel.addresses[content?.host ?? "api"]}/2/${route}`;
    const response = await fetch(url, { method: "POST", headers, body });
    if (!response.ok) throw await failureOf(response);
    return response;
  };
  return {
    channel,
    post,
    rpc: (route, argument) => channel.call(async (attempt) => (await post(attempt, route, argument)).json()),
  };
}

/** Headers hold only ASCII. */
function headerJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

async function failureOf(response: Response): Promise<ProviderFailure> {
  const { error } = await readErrorBody<{ error: { retry_after?: number } }>(response);
  const tags = tagsOf(error);
  const kind = response.status === 429 ? undefined : TAGS.find(([, own]) => own.some((tag) => tags.includes(tag)))?.[0];
  if (kind) return new ProviderFailure(kind, `${response.status} ${tags.join("/")}`);
  return failureOfStatus(response, tags.join("/"), error?.retry_after);
}

/** Errors are nested unions, such as path, conflict, folder. */
function tagsOf(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  const { ".tag": tag, ...inner } = value as Record<string, unknown>;
  return [...(typeof tag === "string" ? [tag] : []), ...Object.values(inner).flatMap(tagsOf)];
}
