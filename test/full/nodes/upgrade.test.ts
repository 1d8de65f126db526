import { expect, onTestFinished, test } from "vitest";
import { copyDatabase } from "../../../server/backup/copy-database.ts";
import { withSqlite } from "../../../server/backup/local-files.ts";
import { migrate } from "../../../server/db/migrate.ts";
import { openRemoteConnection } from "../../../server/db/remote-connection.ts";
import { migrationHashes, releases } from "../../server/releases/releases.ts";
import { grantsThrough, unpackRelease } from "../../server/releases/unpack-release.ts";
import { startSqld } from "../sqld.ts";

test.each(releases())("the database of %s migrates on sqld, and keeps its grants", async (version) => {
  const { path, grants } = await unpackRelease(version);
  const sqld = await startSqld();
  const connection = openRemoteConnection(sqld.url, undefined);
  onTestFinished(() => connection.close().then(sqld.close));
  const target = await connection.beginLong("write");
  await withSqlite(path, (source) => copyDatabase(source, target.execute));
  await target.commit();

  await migrate(connection);

  const applied = await connection.read("SELECT name FROM migrations ORDER BY name", []);
  expect(applied.flat()).toEqual(Object.keys(migrationHashes()));
  expect(await grantsThrough(connection.read)).toEqual(grants);
});
