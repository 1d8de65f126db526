import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished } from "vitest";
import { extractDatabase } from "../../../server/backup/checksum.ts";
import { withSqlite } from "../../../server/backup/local-files.ts";
import { temporaryFolder } from "../../support/lanyard.ts";
import { readRelease } from "./releases.ts";

const GRANTS =
  "SELECT position, id, consultant_id, tenant_id, read_only, created_at, expires_at, revoked_at FROM grants ORDER BY 1";

export const grantsThrough = (execute) => execute(GRANTS, []);

/** A release's backup, the database in it, and that database's grants, before any later migration. */
export async function unpackRelease(version) {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const [backup, path] = [join(folder, "backup.db"), join(folder, "released.db")];
  writeFileSync(backup, gunzipSync(readRelease(version, "backup.db.gz")));
  await extractDatabase(backup, path);
  const grants = await withSqlite(path, grantsThrough);
  expect(grants.length).toBeGreaterThan(0);
  return { folder, backup, path, grants };
}
