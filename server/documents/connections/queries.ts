import { and, eq, type SQL } from "drizzle-orm";
import type { ConnectionState } from "../../../shared/document-labels.ts";
import type { DocumentConnection } from "../../../shared/documents.ts";
import type { Db } from "../../db/orm.ts";
import type { Services } from "../../services.ts";
import type { Provider } from "../providers/provider.ts";
import { isSimulated, PROVIDERS } from "../providers/registry.ts";
import { type ConnectionRow, documentConnections, documentProviders } from "../tables.ts";

const STATE_MESSAGES: Record<ConnectionState, string> = {
  not_registered: "Connect % to see its documents.",
  active: "% is connected.",
  inactive: "% is switched off. Activate it to see its documents, or revoke Lanyard's access.",
  revoked: "Lanyard's access to % was revoked. Your files are still there.",
  consent_denied: "Access to % was not allowed, so nothing was connected.",
  scope_missing: "% has not given Lanyard access to files. Connect again and allow all of it.",
  access_withdrawn: "Lanyard's access was withdrawn at %. Connect again.",
};

export function stateMessage(provider: Provider, state: ConnectionState): string {
  return STATE_MESSAGES[state].replace("%", provider.name);
}

export function connectionOf(userId: string, provider: Pick<Provider, "id">): SQL | undefined {
  return and(eq(documentConnections.userId, userId), eq(documentConnections.provider, provider.id));
}

export function findConnection(db: Db, userId: string, provider: Provider): Promise<ConnectionRow | undefined> {
  return db.select().from(documentConnections).where(connectionOf(userId, provider)).get();
}

export async function describeConnection(
  { db, config, url }: Services,
  userId: string,
  provider: Provider,
): Promise<DocumentConnection> {
  const connection = await findConnection(db.read, userId, provider);
  const state = connection?.state ?? "not_registered";
  return {
    provider: provider.id,
    name: provider.name,
    simulated: isSimulated(config, provider),
    state,
    message: stateMessage(provider, state),
    address: connection?.account?.address || null,
    connectUrl: connection?.sealedTokens ? null : `${url}/documents/connect/${provider.id}`,
    kinds: [...provider.kinds],
  };
}

/** One for each provider that an admin has set up. */
export async function listConnections(services: Services, userId: string): Promise<{ items: DocumentConnection[] }> {
  const setUp = await services.db.read.select({ id: documentProviders.id }).from(documentProviders);
  const providers = PROVIDERS.filter((provider) => setUp.some(({ id }) => id === provider.id));
  return { items: await Promise.all(providers.map((provider) => describeConnection(services, userId, provider))) };
}

export async function activeProviders(db: Db, userId: string): Promise<Provider[]> {
  const active = await db
    .select({ id: documentConnections.provider })
    .from(documentConnections)
    .where(and(eq(documentConnections.userId, userId), eq(documentConnections.state, "active")));
  return PROVIDERS.filter((provider) => active.some(({ id }) => id === provider.id));
}
