import { browser } from "wxt/browser";
import { LanyardError } from "../../shared/errors.ts";
import { type Api, callServer, requireConnection } from "../background/api.ts";
import type { Sender } from "../background/command.ts";
import { senderTab } from "../background/tabs.ts";
import { parseWebUrl } from "../origins.ts";

/** Beside the host app's tab, so that closing the new one leads back there. */
async function openTab(url: string, sender: Sender): Promise<void> {
  if (!parseWebUrl(url)) throw new LanyardError("provider_failed", "The provider gave no web address for it.");
  const opener = await senderTab(sender);
  const place = opener && { openerTabId: opener.id, windowId: opener.windowId, index: opener.index + 1 };
  await browser.tabs.create({ url, ...place });
}

/** Opens the URL that the server answers with. */
export async function openAnswer(call: (api: Api) => Promise<{ url: string }>, sender: Sender): Promise<void> {
  await openTab((await callServer(call)).url, sender);
}

export async function openAtLanyard(path: string, sender: Sender): Promise<void> {
  await openTab((await requireConnection()).url + path, sender);
}

/** Does nothing if the provider has been connected meanwhile. */
export async function connectProvider({ provider }: { provider: string }, sender: Sender): Promise<void> {
  const { items } = await callServer((api) => api.documents.connections.list.query());
  const url = items.find((connection) => connection.provider === provider)?.connectUrl;
  if (url) await openTab(url, sender);
}
