import { randomUUID } from "node:crypto";
import type { LinkedDocument } from "../../shared/documents.ts";
import { LanyardError } from "../../shared/errors.ts";
import { withStore } from "./connections/with-store.ts";
import { ensureFolder } from "./folders/resolve.ts";
import { withLease } from "./lease.ts";
import { failedAs } from "./providers/failure.ts";
import type { NewDocument, Provider, ProviderDocument } from "./providers/provider.ts";
import { fromProvider } from "./queries.ts";
import { requireWritable, type Scope } from "./scope.ts";
import { levelsOf } from "./topics/levels.ts";

type Wanted = Omit<NewDocument, "requestId"> & { requestId?: string | undefined };

export function addDocument(scope: Scope, provider: Provider, wanted: Wanted): Promise<LinkedDocument> {
  const { title, kind, requestId = randomUUID() } = wanted;
  return withStore(scope, provider, "add", async (workspace) => {
    requireWritable(scope);
    const kinds = provider.kinds.map(({ id }) => id);
    if (!kinds.includes(kind)) throw new LanyardError("bad_input", `kind: Must be one of ${kinds.join(", ")}`);
    const folder = await ensureFolder(workspace, levelsOf(scope.tenant, scope.topic));
    const add = (): Promise<ProviderDocument> => workspace.store.add(folder, { title, kind, requestId });
    // The document may exist, and a repeat can find it only once the provider lists it.
    const isInDoubt = (error: unknown): boolean => failedAs(error, "unconfirmed", "timeout");
    return fromProvider(provider, await withLease(scope, `add ${scope.person.id} ${requestId}`, add, isInDoubt));
  });
}
