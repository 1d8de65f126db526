import type { drive_v3, MethodOptions } from "@googleapis/drive";
import { type FailureKind, failureOfStatus, ProviderFailure, readErrorBody } from "../failure.ts";
import type { Attempt, Channel } from "../provider.ts";

export type DriveAddress = "revoke" | "api" | "web" | "docs";
export type DriveChannel = Channel<DriveAddress>;

interface DriveAttempt extends Attempt {
  drive: drive_v3.Drive;
  /** For each method of `drive`. Without them it would use its own address, retries and HTTP client. */
  options: MethodOptions;
}

const REASONS = new Map<string, FailureKind>([
  ["rateLimitExceeded", "throttled"],
  ["userRateLimitExceeded", "throttled"],
  ["insufficientPermissions", "scope"],
  ["accessNotConfigured", "client"],
  ["storageQuotaExceeded", "full"],
  ["dailyLimitExceeded", "limit"],
  ["activeItemCreationLimitExceeded", "limit"],
  ["numChildrenInNonRootLimitExceeded", "limit"],
  ["teamDriveFileLimitExceeded", "limit"],
  ["cannotDownloadAbusiveFile", "unexportable"],
  ["cannotDownloadFile", "unexportable"],
  ["cannotExportFile", "unexportable"],
  ["exportSizeLimitExceeded", "unexportable"],
  ["fileNotDownloadable", "unexportable"],
  ["fileNotExportable", "unexportable"],
]);

let client: Promise<drive_v3.Drive> | undefined;

/** Loaded on first use: most servers never need it, and it is large. */
function loadClient(): Promise<drive_v3.Drive> {
  client ??= import("@googleapis/drive").then(({ drive }) => drive("v3"));
  return client;
}

/** Items that were shared by link before 2021 answer only to their id and key together, so the two stay together. */
export function referenceTo(id: string | null | undefined, resourceKey: string | null | undefined): string {
  return resourceKey ? `${id}~${resourceKey}` : String(id);
}

export function idOf(reference: string): string {
  return reference.replace(/~.*/s, "");
}

/** `references` are the items that the call touches. */
export async function callDrive<Result>(
  channel: DriveChannel,
  references: string[],
  send: (attempt: DriveAttempt) => Promise<Result>,
): Promise<Result> {
  if (!references.every((reference) => /^[\w-]+(~[\w-]+)?$/.test(reference))) {
    throw new ProviderFailure("missing", "Not a Drive id");
  }
  const drive = await loadClient();
  const keys = references.filter((reference) => reference.includes("~")).map((pair) => pair.replace("~", "/"));
  return channel.call(async (attempt) => {
    const fetch = async (url: string | URL | Request, init: RequestInit = {}): Promise<Response> => {
      const headers = new Headers(init.headers);
      headers.set("authorization", `Bearer ${attempt.accessToken}`);
      if (keys.length > 0) headers.set("x-goog-drive-resource-keys", keys.join(","));
      const { method, body, redirect = "manual" } = init;
      const response = await attempt.fetch(String(url), { method, body, headers, redirect });
      if (!response.ok) throw await failureOf(response);
      return response;
    };
    const options = { rootUrl: channel.addresses.api, retry: false, fetchImplementation: fetch };
    try {
      return await send({ ...attempt, fetch, drive, options });
    } catch (error) {
      // The client wraps whatever its `fetch` throws.
      throw error instanceof Error && "config" in error ? error.cause : error;
    }
  });
}

async function failureOf(response: Response): Promise<ProviderFailure> {
  const { error } = await readErrorBody<{ error: { errors?: { reason?: string }[] } }>(response);
  const reason = error?.errors?.[0]?.reason ?? "";
  const byStatus: Record<number, FailureKind> = { 404: "missing", 409: "taken" };
  const kind = REASONS.get(reason) ?? byStatus[response.status];
  if (!kind) return failureOfStatus(response, reason);
  return new ProviderFailure(kind, `${response.status} ${reason}`, response.headers.get("retry-after"));
}
