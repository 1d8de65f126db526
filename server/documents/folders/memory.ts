import { and, desc, eq, ne, or, type SQL, sql } from "drizzle-orm";
import type { Person } from "../../../shared/schemas.ts";
import type { Db, Tx } from "../../db/orm.ts";
import { users } from "../../directory/tables.ts";
import type { Services } from "../../services.ts";
import type { Provider } from "../providers/provider.ts";
import { type FolderRow, documentFolders as folders } from "../tables.ts";
import type { Level } from "../topics/levels.ts";
import { isActiveStaff } from "./colleagues.ts";

const MOST_COLLEAGUES_TRIED = 3;

/** Whose folders, at which provider. */
export type Owner = Pick<Services, "db"> & { person: Person; provider: Provider };
type Place = Pick<Level, "tenantId" | "key">;

const at = ({ provider }: Owner, { tenantId, key }: Place): SQL | undefined =>
  and(eq(folders.provider, provider.id), eq(folders.tenantId, tenantId), eq(folders.key, key));

export const ownRow = (owner: Owner, place: Place): SQL | undefined =>
  and(at(owner, place), eq(folders.userId, owner.person.id));

export const rowsOfFolder = ({ provider }: Owner, folderId: string): SQL | undefined =>
  and(eq(folders.provider, provider.id), eq(folders.folderId, folderId));

export function recall(owner: Owner, place: Place): Promise<FolderRow | undefined> {
  return owner.db.read.select().from(folders).where(ownRow(owner, place)).get();
}

/** The folders that staff use for the same place, the most used first. The provider decides who can see them. */
export async function recallColleagues(owner: Owner, place: Place): Promise<FolderRow[]> {
  const rows = await owner.db.read
    .select({ row: folders })
    .from(folders)
    .innerJoin(users, eq(users.id, folders.userId))
    .where(and(at(owner, place), ne(folders.userId, owner.person.id), isActiveStaff))
    .groupBy(folders.folderId)
    .orderBy(desc(sql`count(*)`), folders.namedAt)
    .limit(MOST_COLLEAGUES_TRIED);
  return rows.map(({ row }) => row);
}

/** Whether anyone uses this folder for something else. This is what keeps namesakes apart. */
export async function belongsElsewhere(db: Db, owner: Owner, place: Place, folderId: string): Promise<boolean> {
  const elsewhere = or(ne(folders.tenantId, place.tenantId), ne(folders.key, place.key));
  return (await db.$count(folders, and(rowsOfFolder(owner, folderId), elsewhere))) > 0;
}

type Remembered = Pick<FolderRow, "folderId"> & Partial<Pick<FolderRow, "name" | "namedAt" | "linked">>;

/** False if the folder belongs elsewhere. */
export async function remember(tx: Tx, owner: Owner, level: Level, what: Remembered): Promise<boolean> {
  const { folderId, name = level.name, namedAt = tx.now, linked = false } = what;
  if (await belongsElsewhere(tx, owner, level, folderId)) return false;
  await tx.delete(folders).where(ownRow(owner, level));
  const place = { provider: owner.provider.id, tenantId: level.tenantId, key: level.key, userId: owner.person.id };
  await tx.insert(folders).values({ ...place, folderId, name, namedAt, linked });
  return true;
}

export async function forget(owner: Owner, row: FolderRow): Promise<void> {
  await owner.db.write(async (tx) =>
    tx.delete(folders).where(and(ownRow(owner, row), eq(folders.folderId, row.folderId))),
  );
}
