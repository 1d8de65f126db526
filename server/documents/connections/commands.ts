import type { DocumentConnection } from "../../../shared/documents.ts";
import { LanyardError } from "../../../shared/errors.ts";
import type { CallerContext } from "../../api/context.ts";
import { personActor } from "../../audit/draft.ts";
import type { PersonCaller } from "../../auth/caller.ts";
import { recorded } from "../activity/record.ts";
import { ignoring } from "../providers/failure.ts";
import { requireProvider } from "../providers/registry.ts";
import { requireSetup } from "../setup/queries.ts";
import { documentConnections } from "../tables.ts";
import { writeAs } from "../write-as.ts";
import { connectionOf, describeConnection, findConnection } from "./queries.ts";
import { clientOf, openChannel, sameConsent } from "./tokens.ts";

export async function switchConnection(
  ctx: CallerContext<PersonCaller>,
  providerId: string,
  state: "active" | "inactive",
): Promise<DocumentConnection> {
  const { person } = ctx.caller;
  const provider = requireProvider(providerId);
  await recorded({ ...ctx, person }, provider, state === "active" ? "activate" : "deactivate", () =>
    ctx.db.write(async (tx) => {
      const connection = await findConnection(tx, person.id, provider);
      if (!connection?.sealedTokens)
        throw new LanyardError("provider_not_connected", `Connect ${provider.name} first.`);
      if (connection.state === state) return;
      await tx.update(documentConnections).set({ state }).where(connectionOf(person.id, provider));
      tx.record({
        action: "document-connection.update",
        actor: personActor(person),
        target: provider.id,
        details: { state },
      });
    }),
  );
  return describeConnection(ctx, person.id, provider);
}

/** At the provider first: if that fails, the tokens stay, so that it can be tried again. */
export async function revokeConnection(
  ctx: CallerContext<PersonCaller>,
  providerId: string,
): Promise<DocumentConnection> {
  const { person } = ctx.caller;
  const provider = requireProvider(providerId);
  await recorded({ ...ctx, person }, provider, "revoke", async (meter) => {
    const connection = await findConnection(ctx.db.read, person.id, provider);
    if (connection?.state !== "inactive") {
      const isActive = connection?.state === "active";
      throw new LanyardError(
        "conflict",
        isActive ? `Deactivate ${provider.name} before revoking it.` : "There is no connection to revoke.",
      );
    }
    const client = clientOf(ctx, provider, await requireSetup(ctx.db.read, provider), meter);
    await provider.revoke(await openChannel(client, connection)).catch(ignoring("withdrawn"));
    // The id alone stays, to tell whether the remembered folders are those of the next account.
    const account = { id: String(connection.account?.id), address: "", details: {} };
    await writeAs({ db: ctx.db, person }, async (tx) => {
      const revoked = { state: "revoked", account, sealedTokens: null, consentId: null } as const;
      await tx.update(documentConnections).set(revoked).where(sameConsent(connection));
      tx.record({ action: "document-connection.revoke", actor: personActor(person), target: provider.id });
    });
  });
  return describeConnection(ctx, person.id, provider);
}
