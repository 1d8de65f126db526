import type { Person } from "../../shared/schemas.ts";
import type { Tx } from "../db/orm.ts";
import { refuseIfErased, requireUser } from "../directory/lookup.ts";
import type { Services } from "../services.ts";

/** For a write that names the person after a wait for a provider or a file, in which they may have been erased. */
export function writeAs<Result>(
  { db, person }: Pick<Services, "db"> & { person: Person },
  change: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  return db.write(async (tx) => {
    await refuseIfErased(tx, await requireUser(tx, person.id));
    return change(tx);
  });
}
