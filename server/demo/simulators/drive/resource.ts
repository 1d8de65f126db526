import { FOLDER, type Item, isTrashed, lineage, roleOf } from "../files.ts";
import { driveError } from "./errors.ts";

export const NATIVE = "application/vnd.google-apps.";
const OFFICE = "application/vnd.openxmlformats-officedocument.";

export const EXPORT_TYPES: Record<string, string> = {
  [`${NATIVE}document`]: `${OFFICE}wordprocessingml.document`,
  [`${NATIVE}spreadsheet`]: `${OFFICE}spreadsheetml.sheet`,
  [`${NATIVE}presentation`]: `${OFFICE}presentationml.presentation`,
};
export const DEFAULT_FIELDS = "kind,id,name,mimeType,resourceKey";

export function sharedDriveId(item: Item): string | undefined {
  return lineage(item).find(({ isSharedDrive }) => isSharedDrive)?.id;
}

export function pageUrl(origin: string, { id, mimeType, resourceKey }: Item): string {
  const path = mimeType === FOLDER ? `drive.google.com/drive/folders/${id}` : `docs.google.com/file/d/${id}/edit`;
  return `${origin}/${path}${resourceKey ? `?resourcekey=${resourceKey}` : ""}`;
}

/** A file as one user sees it. A field that is undefined exists, and is left out. */
export function toResource(origin: string, user: string, item: Item): Record<string, unknown> {
  const { id, name, mimeType, resourceKey, parent, shortcutTo: target } = item;
  const exportType = EXPORT_TYPES[mimeType];
  return {
    kind: "drive#file",
    id,
    name,
    mimeType,
    resourceKey,
    createdTime: new Date(item.createdAt).toISOString(),
    modifiedTime: new Date(item.modifiedAt).toISOString(),
    trashed: isTrashed(item),
    parents: parent && roleOf(user, parent) ? [parent.id] : undefined,
    webViewLink: pageUrl(origin, item),
    size: mimeType === FOLDER || target ? undefined : String(item.content.length),
    driveId: sharedDriveId(item),
    owners: sharedDriveId(item) ? undefined : [{ emailAddress: item.owner }],
    sharingUser: item.sharedWith.has(user) ? { emailAddress: item.owner } : undefined,
    capabilities: { canDownload: !item.forbidsDownload },
    exportLinks: exportType && { [exportType]: `${origin}/docs.google.com/feeds/download/${id}` },
    shortcutDetails: target && {
      targetId: target.id,
      targetMimeType: target.mimeType,
      targetResourceKey: target.resourceKey,
    },
  };
}

/** Applies a `fields` mask such as `nextPageToken,files(id,owners(emailAddress))`. */
export function selectFields(value: unknown, mask: string): unknown {
  if (Array.isArray(value)) return value.map((entry) => selectFields(entry, mask));
  if (typeof value !== "object" || value === null) return value;
  const selected: Record<string, unknown> = {};
  for (const field of splitMask(mask)) {
    const [, name = "", inner] = /^(\w+)(?:\((.+)\))?$/.exec(field.trim()) ?? [];
    if (!Object.hasOwn(value, name)) throw driveError(400, "invalidParameter", `Invalid field selection ${field}`);
    const whole = (value as Record<string, unknown>)[name];
    selected[name] = inner ? selectFields(whole, inner) : whole;
  }
  return selected;
}

function splitMask(mask: string): string[] {
  const fields = [""];
  let depth = 0;
  for (const character of mask) {
    depth += Number(character === "(") - Number(character === ")");
    fields.push(character === "," && depth === 0 ? "" : `${fields.pop()}${character}`);
  }
  return fields;
}
