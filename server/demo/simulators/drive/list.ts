import type { Context } from "hono";
import { type Item, roleOf } from "../files.ts";
import { driveError } from "./errors.ts";
import { parseQuery } from "./query.ts";
import { DEFAULT_FIELDS, selectFields, sharedDriveId, toResource } from "./resource.ts";
import { type Drive, itemFor, userOf } from "./state.ts";

const ORDERS: Record<string, (left: Item, right: Item) => number> = {
  "": (left, right) => left.id.localeCompare(right.id),
  "modifiedTime desc": (left, right) => right.modifiedAt - left.modifiedAt,
};

export function listFiles(drive: Drive, c: Context): Response {
  const { origin, files, quirks } = drive;
  const user = userOf(drive, c);
  const { q = "", orderBy = "", pageToken = "0.0", pageSize = "100", fields, ...flags } = c.req.query();
  const missesContentInParents = quirks.missesContentInParents ?? false;
  const query = parseQuery(q, { user, missesContentInParents, folder: (id) => itemFor(drive, c, id) });
  const { corpora = "user", driveId } = flags;
  const includesDrives = flags.includeItemsFromAllDrives === "true" && flags.supportsAllDrives === "true";
  const [, offset, pageNumber] = /^(\d+)\.(\d+)$/.exec(pageToken)?.map(Number) ?? [];
  if (!ORDERS[orderBy] || offset === undefined || pageNumber === undefined) throw driveError(400, "invalid");
  if (!(Number(pageSize) >= 1)) throw driveError(400, "invalidParameter");
  if ((corpora === "drive") !== Boolean(driveId)) throw driveError(403, "teamDriveIdRequiresTeamDriveCorpora");
  if (corpora !== "user" && !includesDrives) throw driveError(403, "includeItemsFromAllDrivesRequired");
  if (query.hasFullText && orderBy) {
    throw driveError(403, "forbidden", "Sorting is not supported for queries with fullText terms.");
  }

  const isListed = (item: Item): boolean => !quirks.listingLagMs || item.createdAt + quirks.listingLagMs < Date.now();
  const found = [...files.items.values()]
    .filter((item) => item.parent && query.matches(item) && roleOf(user, item) && isListed(item))
    .filter((item) => corpora === "allDrives" || sharedDriveId(item) === driveId)
    .sort(ORDERS[orderBy]);
  const end = offset + (quirks.shortPages ? ((pageNumber + 1) % 2) * 3 : Math.min(Number(pageSize), 1000));
  const incompleteSearch = corpora === "allDrives" && Boolean(quirks.incompleteSearch);
  const page = {
    kind: "drive#fileList",
    incompleteSearch,
    nextPageToken: end < found.length ? `${end}.${pageNumber + 1}` : undefined,
    files: incompleteSearch ? [] : found.slice(offset, end).map((item) => toResource(origin, user, item)),
  };
  return c.json(selectFields(page, fields ?? `kind,incompleteSearch,nextPageToken,files(${DEFAULT_FIELDS})`));
}
