import { sql } from "drizzle-orm";
import { type Db, prepared } from "../db/orm.ts";
import { DEFAULT_SETTINGS, type Settings } from "./schemas.ts";
import { settings } from "./tables.ts";

/** All settings as one column, for a query that has others to read. */
export const settingsColumn = sql`(select json_group_object(name, json(value)) from ${settings})`.mapWith(
  (changed: string): Settings => ({ ...DEFAULT_SETTINGS, ...JSON.parse(changed) }),
);

const allSettings = prepared((db) => db.select({ settings: settingsColumn }).from(sql`(select 1)`).prepare());

export async function readSettings(db: Db): Promise<Settings> {
  return (await allSettings(db).get())?.settings ?? DEFAULT_SETTINGS;
}
