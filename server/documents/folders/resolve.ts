import { randomBytes } from "node:crypto";
import { LanyardError } from "../../../shared/errors.ts";
import { hashSecret } from "../../auth/secrets.ts";
import type { Workspace } from "../connections/with-store.ts";
import { withLease } from "../lease.ts";
import { ProviderFailure } from "../providers/failure.ts";
import type { Folder } from "../providers/provider.ts";
import { BASE, type Level } from "../topics/levels.ts";
import { writeAs } from "../write-as.ts";
import { isColleague, isStaffMember } from "./colleagues.ts";
import { belongsElsewhere, forget, recall, recallColleagues, remember } from "./memory.ts";
import { isSameName, namesFor } from "./names.ts";

/** The folder of the last level, if there is one. It remembers what it finds, and makes nothing. */
export async function findFolder(workspace: Workspace, levels: Level[]): Promise<Folder | undefined> {
  const level = levels.at(-1);
  if (!level) return rootOf(workspace);
  const known = await knownFolder(workspace, level);
  if (known) return known;
  const parent = await findFolder(workspace, levels.slice(0, -1));
  return (parent && (await findInPlace(workspace, parent, level))) ?? findElsewhere(workspace, level);
}

/** Makes whatever is missing of the way to the last level. */
export async function ensureFolder(workspace: Workspace, levels: Level[]): Promise<Folder> {
  return (await findFolder(workspace, levels)) ?? makeFolder(workspace, levels);
}

/** After `findFolder`, which has remembered every level that exists. */
async function makeFolder(workspace: Workspace, levels: Level[]): Promise<Folder> {
  const { provider, store } = workspace;
  const level = levels.at(-1);
  if (!level) return rootOf(workspace);
  const known = await knownFolder(workspace, level);
  if (known) return known;
  const parent = await makeFolder(workspace, levels.slice(0, -1));
  const [plain, marked] = namesFor(provider, level);

  // Homes have the same id for everyone, and nobody should wait for another person's.
  const place = parent.id === store.home().id ? workspace.person.id : parent.id;
  return withLease(workspace, `folder ${hashSecret(`${provider.id} ${place} ${plain.toLowerCase()}`)}`, async () => {
    // A folder that someone has just made may not be listed yet, but its id is remembered.
    const made = (await knownFolder(workspace, level)) ?? (await colleaguesFolder(workspace, level));
    if (made) return made;
    const siblings = await store.findFolders(parent, [plain, marked]);
    const found = await adoptByName(workspace, level, siblings);
    if (found) return found;
    const [, lastResort] = namesFor(provider, { ...level, ownId: randomBytes(5).toString("hex") });
    const free = [plain, marked].find((name) => !siblings.some((sibling) => isSameName(sibling.name, name)));
    const folder = await store.createFolder(parent, free ?? lastResort);
    if (await adopt(workspace, level, folder)) return folder;
    throw new ProviderFailure("taken", "A namesake took the new folder");
  });
}

/** The shared root is the vendor's, so a tenant's own members always start from their home. */
async function usesSharedRoot({ db, person, sharedRootUrl }: Workspace): Promise<boolean> {
  return sharedRootUrl !== null && isStaffMember(db.read, person.id);
}

async function rootOf(workspace: Workspace): Promise<Folder> {
  const { store, provider, sharedRootUrl } = workspace;
  if (!(await usesSharedRoot(workspace))) return store.home();
  const root = await store.folderAt(String(sharedRootUrl));
  if (root) return root;
  const message = `Your ${provider.name} account cannot open the team's shared root. Ask an admin to share it with you.`;
  throw new LanyardError("provider_denied", message);
}

async function knownFolder(workspace: Workspace, level: Level): Promise<Folder | undefined> {
  const row = await recall(workspace, level);
  const folder = row && (await workspace.store.folder(row.folderId));
  if (row && !folder) await forget(workspace, row);
  return folder;
}

async function findInPlace(workspace: Workspace, parent: Folder, level: Level): Promise<Folder | undefined> {
  // An admin may give the base folder itself as the shared root.
  if (level === BASE && isSameName(parent.name, BASE.name)) return adoptByName(workspace, level, [parent]);
  return adoptByName(workspace, level, await workspace.store.findFolders(parent, namesFor(workspace.provider, level)));
}

async function findElsewhere(workspace: Workspace, level: Level): Promise<Folder | undefined> {
  const { store, provider, db } = workspace;
  if (level.isGroup) return undefined;
  const used = await colleaguesFolder(workspace, level);
  // A team with a shared root has one tree, which a folder from someone's own would split.
  if (used || (await usesSharedRoot(workspace))) return used;
  const shared = await store.findSharedFolders(namesFor(provider, level), (address) => isColleague(db.read, address));
  return adoptByName(workspace, level, shared);
}

async function colleaguesFolder(workspace: Workspace, level: Level): Promise<Folder | undefined> {
  for (const row of await recallColleagues(workspace, level)) {
    const folder = await workspace.store.folder(row.folderId);
    if (folder && (await writeAs(workspace, (tx) => remember(tx, workspace, level, row)))) return folder;
  }
  return undefined;
}

/** The marked name first, since it can only mean this level. */
async function adoptByName(workspace: Workspace, level: Level, folders: Folder[]): Promise<Folder | undefined> {
  for (const name of namesFor(workspace.provider, level).reverse()) {
    for (const folder of folders) {
      if (isSameName(folder.name, name) && (await adopt(workspace, level, folder))) return folder;
    }
  }
  return undefined;
}

async function adopt(workspace: Workspace, level: Level, { id: folderId }: Folder): Promise<boolean> {
  if (await belongsElsewhere(workspace.db.read, workspace, level, folderId)) return false;
  return writeAs(workspace, (tx) => remember(tx, workspace, level, { folderId }));
}
