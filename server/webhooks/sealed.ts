import { eq } from "drizzle-orm";
import type { Keyring } from "../keys/keyring.ts";
import type { Storage } from "../services.ts";
import { type WebhookRow, webhooks } from "./tables.ts";

type Stored = Pick<WebhookRow, "id" | "sealedUrl">;

export const secretContext = (id: string): string => `webhook:${id}`;
export const authorizationContext = (id: string): string => `webhook-authorization:${id}`;
const urlContext = (id: string): string => `webhook-url:${id}`;

/** Version 0.1.0 stored the URL itself. A sealed value has no colon. */
const isPlain = ({ sealedUrl }: Stored): boolean => sealedUrl.includes(":");

/** Many receivers put a token in the path or the query. */
export function sealUrl(keys: Keyring, id: string, url: string): string {
  return keys.seal(url, urlContext(id));
}

export async function unsealUrl(keys: Keyring, webhook: Stored): Promise<string> {
  return isPlain(webhook) ? webhook.sealedUrl : keys.unseal(webhook.sealedUrl, urlContext(webhook.id));
}

/** Not a migration, since those run before the keys are open. */
export async function sealPlainUrls({ db, keys }: Storage): Promise<void> {
  if (!(await db.read.select().from(webhooks)).some(isPlain)) return;
  await db.write(async (tx) => {
    for (const { id, sealedUrl: url } of (await tx.select().from(webhooks)).filter(isPlain)) {
      await tx
        .update(webhooks)
        .set({ sealedUrl: sealUrl(keys, id, url) })
        .where(eq(webhooks.id, id));
    }
  });
}
