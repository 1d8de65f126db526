import { join } from "node:path";
import { expect, test } from "vitest";
import { withSqlite } from "../../../server/backup/local-files.ts";
import { restore } from "../../../server/backup/restore.ts";
import { loadConfig } from "../../../server/config.ts";
import { openDatabase } from "../../../server/db/database.ts";
import { MASTER_KEY, releases } from "./releases.ts";
import { grantsThrough, unpackRelease } from "./unpack-release.ts";

// A migration rebuilds this table.
test.each(releases())("the grants of %s are the same after an upgrade, and after a restore", async (version) => {
  const { folder, backup, path, grants } = await unpackRelease(version);
  const configFor = (file) =>
    loadConfig({ LANYARD_DATA_DIR: folder, LANYARD_DATABASE_URL: `file:${file}`, LANYARD_MASTER_KEY: MASTER_KEY });

  await (await openDatabase(configFor(path), Date.now)).close();
  expect(await withSqlite(path, grantsThrough)).toEqual(grants);

  const restored = join(folder, "restored.db");
  await restore(configFor(restored), backup, { overwrite: false });
  expect(await withSqlite(restored, grantsThrough)).toEqual(grants);
});
