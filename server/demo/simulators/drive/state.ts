import type { Context } from "hono";
import { type Files, type Item, roleOf } from "../files.ts";
import type { OAuthServer } from "../oauth.ts";
import { driveError } from "./errors.ts";
import { sharedDriveId } from "./resource.ts";

export const DRIVE_SCOPE = "https://www.googleapis.com/auth/drive";

/** Ways in which the real service is known to behave, for a test to turn on. */
export interface Quirks {
  /** Pages of three, each followed by an empty one. */
  shortPages?: boolean;
  missesContentInParents?: boolean;
  /** A search of all drives finds nothing, and says so. */
  incompleteSearch?: boolean;
  /** A new item stays out of lists for this long. */
  listingLagMs?: number;
  exportLimitBytes?: number;
}

export interface Drive {
  origin: string;
  files: Files;
  oauth: OAuthServer;
  quirks: Quirks;
}

export function userOf({ oauth }: Drive, c: Context): string {
  const grant = oauth.grantOf(c);
  if (!grant) throw driveError(401, "authError", "Invalid Credentials");
  if (!grant.scopes.includes(DRIVE_SCOPE)) throw driveError(403, "insufficientPermissions");
  return grant.user;
}

/** What is missing and what the user may not see look the same. */
export function itemFor(drive: Drive, c: Context, id: string, need: "read" | "write" = "read"): Item {
  const user = userOf(drive, c);
  const item = id === "root" ? drive.files.home(user) : drive.files.items.get(id);
  const keys = c.req.header("x-goog-drive-resource-keys")?.split(",") ?? [];
  const lacksKey = item?.resourceKey && item.owner !== user && !keys.includes(`${id}/${item.resourceKey}`);
  const isUnsupported =
    item && sharedDriveId(item) && !c.req.path.endsWith("/export") && c.req.query("supportsAllDrives") !== "true";
  const role = item && roleOf(user, item);
  if (!role || lacksKey || isUnsupported) throw driveError(404, "notFound", `File not found: ${id}.`);
  if (need === "write" && role !== "writer") throw driveError(403, "insufficientFilePermissions");
  return item;
}
