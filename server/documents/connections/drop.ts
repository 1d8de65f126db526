import { eq } from "drizzle-orm";
import { toLanyardError } from "../../api/errors.ts";
import type { Tx } from "../../db/orm.ts";
import type { Services } from "../../services.ts";
import { failedAs } from "../providers/failure.ts";
import { requireProvider } from "../providers/registry.ts";
import { requireSetup } from "../setup/queries.ts";
import { type ConnectionRow, documentConnections } from "../tables.ts";
import { clientOf, fixedChannel, refresh, unsealTokens } from "./tokens.ts";

/** Gives those that held tokens, which can be revoked once the write has committed. */
export async function dropConnections(tx: Tx, userId: string): Promise<ConnectionRow[]> {
  const dropped = await tx.delete(documentConnections).where(eq(documentConnections.userId, userId)).returning();
  return dropped.filter(({ sealedTokens }) => sealedTokens !== null);
}

/** Never rejects: an erasure does not depend on a provider. It leaves no activity, which would name the person. */
export async function revokeErased(services: Services, connection: ConnectionRow): Promise<void> {
  try {
    const provider = requireProvider(connection.provider);
    const client = clientOf(services, provider, await requireSetup(services.db.read, provider), { requests: 0 });
    const { accessToken, refreshToken } = await unsealTokens(client, connection);
    // If the token endpoint fails, the stored tokens may still do.
    const fresh = await refresh(client, refreshToken).catch((error: unknown) => {
      if (failedAs(error, "withdrawn")) throw error;
      return undefined;
    });
    await provider.revoke(
      fixedChannel(client, fresh?.access_token ?? accessToken, fresh?.refresh_token ?? refreshToken),
    );
  } catch (error) {
    if (failedAs(error, "withdrawn")) return;
    const { provider, userId } = connection;
    const err = toLanyardError(error).cause ?? error;
    services.log.warn({ err, provider, userId }, "An erased person's access was not revoked at the provider");
  }
}
