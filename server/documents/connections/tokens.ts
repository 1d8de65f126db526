import { and, eq } from "drizzle-orm";
import { LanyardError } from "../../../shared/errors.ts";
import type { Services } from "../../services.ts";
import { MINUTE, SECOND } from "../../time.ts";
import { withLease } from "../lease.ts";
import { failedAs } from "../providers/failure.ts";
import { requestTokens, type TokenAnswer } from "../providers/oauth.ts";
import type { Channel, Provider } from "../providers/provider.ts";
import { addressesOf } from "../providers/registry.ts";
import { callWithRetries, type Transport } from "../providers/transport.ts";
import { secretContext } from "../setup/queries.ts";
import { type ConnectionRow, documentConnections, type ProviderRow } from "../tables.ts";
import { connectionOf, findConnection, stateMessage } from "./queries.ts";

interface Tokens {
  accessToken: string;
  refreshToken: string;
  expiresAt: number;
}

/** A provider as an admin has set it up. */
export interface Client {
  services: Services;
  provider: Provider;
  setup: ProviderRow;
  transport: Transport;
}

export function clientOf(
  services: Services,
  provider: Provider,
  setup: ProviderRow,
  meter: Transport["meter"],
): Client {
  const transport = { addresses: addressesOf(services.config, provider), deadlineMs: setup.deadlineMs, meter };
  return { services, provider, setup, transport };
}

export async function exchange(
  { services, setup, transport }: Client,
  grant: Record<string, string>,
): Promise<TokenAnswer> {
  const secret = await services.keys.unseal(setup.sealedSecret, secretContext(setup));
  return requestTokens(transport, { ...grant, client_id: setup.clientId, client_secret: secret });
}

export function refresh(client: Client, refreshToken: string): Promise<TokenAnswer> {
  return exchange(client, { grant_type: "refresh_token", refresh_token: refreshToken });
}

const tokensContext = (userId: string, provider: Provider): string => `document-connection:${provider.id}:${userId}`;

export function sealTokens(
  { services, provider }: Client,
  userId: string,
  answer: TokenAnswer,
  refreshToken: string,
): string {
  // A little early, so that it does not run out on its way.
  const expiresAt = services.now() + answer.expires_in * SECOND - MINUTE;
  const tokens: Tokens = { accessToken: answer.access_token, refreshToken, expiresAt };
  return services.keys.seal(JSON.stringify(tokens), tokensContext(userId, provider));
}

/** Refreshes the access token when it has run out or is refused, and once for all who need it then. */
export async function openChannel(client: Client, connection: ConnectionRow): Promise<Channel> {
  const { services, provider, transport } = client;
  let tokens = await unsealTokens(client, connection);

  async function replace(stale: string): Promise<void> {
    tokens = await withLease(services, `tokens ${provider.id} ${connection.userId}`, async () => {
      const current = await findConnection(services.db.read, connection.userId, provider);
      const stored = await unsealTokens(client, current?.consentId === connection.consentId ? current : undefined);
      if (stored.accessToken !== stale && stored.expiresAt > services.now()) return stored;
      const answer = await refresh(client, stored.refreshToken);
      const sealedTokens = sealTokens(client, connection.userId, answer, answer.refresh_token ?? stored.refreshToken);
      await services.db.write(async (tx) =>
        tx.update(documentConnections).set({ sealedTokens }).where(sameConsent(connection)),
      );
      return unsealTokens(client, { ...connection, sealedTokens });
    });
  }

  return {
    addresses: transport.addresses,
    refreshToken: tokens.refreshToken,
    async call(send) {
      let mayHaveHappened = false;
      const sendWith = (accessToken: string): ReturnType<typeof send> =>
        callWithRetries(transport, (attempt) => {
          mayHaveHappened ||= attempt.mayHaveHappened;
          return send({ ...attempt, mayHaveHappened, accessToken });
        });
      if (tokens.expiresAt <= services.now()) await replace(tokens.accessToken);
      const { accessToken } = tokens;
      try {
        return await sendWith(accessToken);
      } catch (error) {
        if (!failedAs(error, "unauthorized")) throw error;
        await replace(accessToken);
        return sendWith(tokens.accessToken);
      }
    },
  };
}

/** For tokens that are not stored: it never refreshes. */
export function fixedChannel({ transport }: Client, accessToken: string, refreshToken: string): Channel {
  return {
    addresses: transport.addresses,
    refreshToken,
    call: (send) => callWithRetries(transport, (attempt) => send({ ...attempt, accessToken })),
  };
}

export function sameConsent({ userId, provider, consentId }: ConnectionRow): ReturnType<typeof and> {
  return and(connectionOf(userId, { id: provider }), eq(documentConnections.consentId, String(consentId)));
}

export async function unsealTokens(
  { services, provider }: Client,
  connection: ConnectionRow | undefined,
): Promise<Tokens> {
  if (!connection?.sealedTokens)
    throw new LanyardError("provider_not_connected", stateMessage(provider, "not_registered"));
  return JSON.parse(await services.keys.unseal(connection.sealedTokens, tokensContext(connection.userId, provider)));
}
