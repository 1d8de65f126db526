import { browser } from "wxt/browser";
import { ignoreFailure } from "../messages.ts";
import { readStatus } from "../state/read.ts";
import { stampOf } from "../state/standing.ts";
import { readLanding } from "./landing.ts";
import { refreshVisit } from "./refresh.ts";
import { senderTab } from "./tabs.ts";

/** The origins whose pages name their visit. There, a page that names none has none. */
async function readDeclaring(): Promise<string[]> {
  return (await browser.storage.session.get<{ declaring?: string[] }>("declaring")).declaring ?? [];
}

async function originOf(tabId: number): Promise<string | undefined> {
  return URL.parse((await senderTab({ tabId }))?.url ?? "")?.origin;
}

export async function noteDeclaringPage(tabId: number): Promise<void> {
  const [origin, declaring] = await Promise.all([originOf(tabId), readDeclaring()]);
  if (origin && !declaring.includes(origin)) await browser.storage.session.set({ declaring: [...declaring, origin] });
}

/** For a host app whose pages name no visit: a page that has just loaded is taken to be of the live one. */
export async function assumeStamp(tabId: number): Promise<string | null> {
  const [origin, landing, declaring] = await Promise.all([originOf(tabId), readLanding(), readDeclaring()]);
  if (!origin || origin !== URL.parse(landing?.url ?? "")?.origin || declaring.includes(origin)) return null;
  await refreshVisit().catch(ignoreFailure);
  const { visit } = await readStatus();
  return visit && stampOf(visit);
}
