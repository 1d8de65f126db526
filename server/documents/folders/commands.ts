import { and, eq, like } from "drizzle-orm";
import { LanyardError } from "../../../shared/errors.ts";
import { DONE } from "../../../shared/schemas.ts";
import { withStore } from "../connections/with-store.ts";
import type { Provider } from "../providers/provider.ts";
import { addressesOf } from "../providers/registry.ts";
import { requireWritable, type Scope } from "../scope.ts";
import { documentFolders as folders } from "../tables.ts";
import { BASE, levelsOf, ownLevel } from "../topics/levels.ts";
import { writeAs } from "../write-as.ts";
import { isStaffMember } from "./colleagues.ts";
import { ownRow, recall, remember, rowsOfFolder } from "./memory.ts";
import { renameFolder } from "./rename.ts";
import { ensureFolder, findFolder } from "./resolve.ts";

export function createTopicFolder(scope: Scope, provider: Provider): Promise<{ url: string }> {
  return withStore(scope, provider, "create_folder", (workspace) => {
    requireWritable(scope);
    return ensureFolder(workspace, levelsOf(scope.tenant, scope.topic));
  });
}

export function showAll(scope: Scope, provider: Provider): Promise<{ url: string; isTopicFolder: boolean }> {
  return withStore(scope, provider, "show_all", async (workspace) => {
    const folder = await findFolder(workspace, levelsOf(scope.tenant, scope.topic));
    return { url: (folder ?? (await ensureFolder(workspace, [BASE]))).url, isTopicFolder: folder !== undefined };
  });
}

export function linkFolder(scope: Scope, provider: Provider, url: string): Promise<{ url: string }> {
  return withStore(scope, provider, "link_folder", async (workspace) => {
    requireWritable(scope);
    if (!provider.isFolderUrl(url, addressesOf(scope.config, provider))) {
      throw new LanyardError("bad_input", `url: Must be the URL of a folder in ${provider.name}`);
    }
    const folder = await workspace.store.folderAt(url);
    if (!folder) throw new LanyardError("not_found", `Your ${provider.name} account sees no folder at that URL.`);
    await writeAs(scope, async (tx) => {
      // A namesake that this person viewed first may have taken the folder by its name. A link outranks that guess.
      const guessed = and(
        eq(folders.userId, scope.person.id),
        eq(folders.linked, false),
        eq(folders.tenantId, scope.tenant.id),
        like(folders.key, `${scope.topic?.type}:%`),
      );
      await tx.delete(folders).where(and(rowsOfFolder(workspace, folder.id), guessed));
      if (await remember(tx, workspace, ownLevel(scope), { folderId: folder.id, linked: true })) return;
      throw new LanyardError("conflict", "That folder is already in use for another topic.");
    });
    return folder;
  });
}

export function unlinkFolder(scope: Scope, provider: Provider): Promise<typeof DONE> {
  return withStore(scope, provider, "unlink_folder", async (workspace) => {
    requireWritable(scope);
    const row = await recall(workspace, ownLevel(scope));
    if (!row?.linked) throw new LanyardError("conflict", "This topic has no linked folder.");
    // Colleagues have taken the link over, and it would come back from them.
    const isStaff = await isStaffMember(scope.db.read, scope.person.id);
    const links = isStaff
      ? and(rowsOfFolder(workspace, row.folderId), eq(folders.linked, true))
      : ownRow(workspace, row);
    await scope.db.write(async (tx) => tx.delete(folders).where(links));
    return DONE;
  });
}

/** To the name that the page shows. */
export function renameTopicFolder(scope: Scope, provider: Provider): Promise<typeof DONE> {
  return withStore(scope, provider, "rename_folder", async (workspace) => {
    requireWritable(scope);
    const level = ownLevel(scope);
    const row = await recall(workspace, level);
    if (!row) throw new LanyardError("not_found", "This topic has no folder yet.");
    if (row.linked)
      throw new LanyardError("conflict", `A linked folder keeps its name. Rename it in ${provider.name}.`);
    await renameFolder(workspace, row, level);
    return DONE;
  });
}
