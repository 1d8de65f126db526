import { randomBytes } from "node:crypto";
import { and, eq, isNull } from "drizzle-orm";
import { LanyardError } from "../../../shared/errors.ts";
import { personActor } from "../../audit/draft.ts";
import type { SessionCaller } from "../../auth/caller.ts";
import { oneTimeSecretKind } from "../../auth/one-time-secrets.ts";
import { hashSecret, newId } from "../../auth/secrets.ts";
import type { Services } from "../../services.ts";
import { MINUTE } from "../../time.ts";
import { type Acting, recorded } from "../activity/record.ts";
import { ensureFolder } from "../folders/resolve.ts";
import { failedAs, ProviderFailure } from "../providers/failure.ts";
import type { Provider } from "../providers/provider.ts";
import { addressesOf } from "../providers/registry.ts";
import { redirectUri, requireSetup } from "../setup/queries.ts";
import { documentConnections, documentFolders } from "../tables.ts";
import { BASE } from "../topics/levels.ts";
import { writeAs } from "../write-as.ts";
import { findConnection, stateMessage } from "./queries.ts";
import { type Client, clientOf, exchange, fixedChannel, sealTokens } from "./tokens.ts";
import { useStore } from "./with-store.ts";

const consents = oneTimeSecretKind<{ provider: string; sessionId: string; sealedVerifier: string }>(
  "document-consent",
  15 * MINUTE,
);
const VERIFIER_CONTEXT = "document-consent";
const CONNECTION_KEY = [documentConnections.userId, documentConnections.provider];

/** Gives the provider's consent page. Its `state` is good only in the browser that holds this session's cookie. */
export async function beginRegistration(
  services: Services,
  session: SessionCaller,
  provider: Provider,
): Promise<string> {
  const { clientId } = await requireSetup(services.db.read, provider);
  const { authorize } = addressesOf(services.config, provider);
  if ((await findConnection(services.db.read, session.person.id, provider))?.sealedTokens) {
    throw new LanyardError(
      "conflict",
      `${provider.name} is already connected. Revoke it first to use another account.`,
    );
  }
  const verifier = randomBytes(48).toString("base64url");
  const sealedVerifier = services.keys.seal(verifier, VERIFIER_CONTEXT);
  const state = await services.db.write((tx) =>
    consents.issue(tx, { provider: provider.id, sessionId: session.sessionId, sealedVerifier }),
  );
  return `${authorize}?${new URLSearchParams({
    response_type: "code",
    client_id: clientId,
    redirect_uri: redirectUri(services, provider),
    scope: provider.scopes.join(" "),
    code_challenge: hashSecret(verifier),
    code_challenge_method: "S256",
    state,
    ...provider.authorizeParameters,
  })}`;
}

export async function finishRegistration(
  services: Services,
  session: SessionCaller | undefined,
  provider: Provider,
  { state = "", code, error }: Record<string, string | undefined>,
): Promise<void> {
  const { person, sealedVerifier } = await services.db.write(async (tx) => {
    const consent = await consents.redeem(tx, state);
    if (session && consent?.sessionId === session.sessionId && consent.provider === provider.id) {
      return { ...consent, person: session.person };
    }
    throw new LanyardError(
      "bad_input",
      "This link was used, has expired or belongs to another browser. Connect again.",
    );
  });
  const acting = { ...services, person };
  await recorded(acting, provider, "register", async (meter) => {
    if (error === "access_denied") throw await refuse(acting, provider, "consent_denied");
    if (!code)
      throw new ProviderFailure("unexpected", `Consent ended with ${/^\w{1,60}$/.exec(error ?? "") ?? "no code"}`);
    const client = clientOf(services, provider, await requireSetup(services.db.read, provider), meter);
    await redeemCode(acting, client, code, await services.keys.unseal(sealedVerifier, VERIFIER_CONTEXT));
    await useStore(acting, provider, meter, (workspace) => ensureFolder(workspace, [BASE]));
  });
}

async function redeemCode(acting: Acting, client: Client, code: string, verifier: string): Promise<void> {
  const { provider } = client;
  const { person } = acting;
  const grant = { grant_type: "authorization_code", code, code_verifier: verifier };
  const answer = await exchange(client, { ...grant, redirect_uri: redirectUri(acting, provider) }).catch((error) => {
    if (!failedAs(error, "withdrawn")) throw error;
    throw new LanyardError("provider_failed", `${provider.name} did not accept its own code. Connect again.`);
  });
  const { access_token: accessToken, refresh_token: refreshToken } = answer;
  // RFC 6749 lets the answer leave out a scope that is the one asked for.
  const granted = answer.scope?.split(" ") ?? provider.scopes;
  if (!provider.scopes.every((scope) => granted.includes(scope))) throw await refuse(acting, provider, "scope_missing");
  if (!refreshToken) throw new ProviderFailure("unexpected", "No refresh token was given");

  const account = await provider.account(fixedChannel(client, accessToken, refreshToken));
  await writeAs(acting, async (tx) => {
    if ((await findConnection(tx, person.id, provider))?.account?.id !== account.id) {
      await tx
        .delete(documentFolders)
        .where(and(eq(documentFolders.userId, person.id), eq(documentFolders.provider, provider.id)));
    }
    const sealedTokens = sealTokens(client, person.id, answer, refreshToken);
    const set = { state: "active", account, sealedTokens, consentId: newId(tx.now) } as const;
    await tx
      .insert(documentConnections)
      .values({ userId: person.id, provider: provider.id, ...set })
      .onConflictDoUpdate({ target: CONNECTION_KEY, set });
    const personal = { address: account.address };
    tx.record({ action: "document-connection.register", actor: personActor(person), target: provider.id, personal });
  });
}

/** A connection that another tab has made in the meantime stays as it is. */
function refuse(acting: Acting, provider: Provider, state: "consent_denied" | "scope_missing"): Promise<LanyardError> {
  const { person } = acting;
  return writeAs(acting, async (tx) => {
    await tx
      .insert(documentConnections)
      .values({ userId: person.id, provider: provider.id, state })
      .onConflictDoUpdate({
        target: CONNECTION_KEY,
        set: { state },
        setWhere: isNull(documentConnections.sealedTokens),
      });
    tx.record({
      action: "document-connection.register",
      outcome: "refused",
      actor: personActor(person),
      target: provider.id,
      details: { state },
    });
    const code = state === "scope_missing" ? "provider_scope_missing" : "provider_denied";
    return new LanyardError(code, stateMessage(provider, state));
  });
}
