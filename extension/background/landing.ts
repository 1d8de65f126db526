import { browser } from "wxt/browser";
import { parseWebUrl } from "../origins.ts";

/** The start page of the tenant that a tab was last handed over to, which can be at an origin of its own. */
interface Landing {
  tenantId: string | undefined;
  url: string;
}

export function noteLanding(login: URL, tenantId: string | undefined): Promise<void> {
  const url = parseWebUrl(login.searchParams.get("target_link_uri") ?? "")?.href ?? login.origin;
  return browser.storage.session.set({ landing: { tenantId, url } satisfies Landing });
}

export async function readLanding(): Promise<Landing | undefined> {
  return (await browser.storage.session.get<{ landing?: Landing }>("landing")).landing;
}
