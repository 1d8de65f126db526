import { browser } from "wxt/browser";
import { toTopic } from "../../shared/topic.ts";
import { ignoreFailure } from "../messages.ts";
import type { Marker, PageAnswer } from "../page/marker.ts";
import { readStatus } from "../state/read.ts";
import { parseStamp, type Standing, standingOf } from "../state/standing.ts";
import type { PageFacts } from "../state/types.ts";
import { visitTone } from "../visit-tone.ts";
import { assumeStamp, noteDeclaringPage } from "./assumed-visit.ts";
import type { Sender } from "./command.ts";
import { readLanding } from "./landing.ts";
import { checkVisit, learnOfVisit } from "./refresh.ts";
import { readPages, updatePage } from "./store.ts";
import { senderTab } from "./tabs.ts";

const NO_ANSWER: PageAnswer = { marker: null, topicRules: [], assumed: null };
const PAUSE_AFTER_MISS_MS = 10_000;

function markerOf({ state, visit }: Standing, ticket: string | null, isAssumed: boolean): Marker {
  if (state === "outdated")
    return { text: `Out of date · ${visit.tenantName}`, tone: "danger", expiresAt: null, ticket };
  if (state === "ended") return { text: `Visit ended · ${visit.tenantName}`, tone: "neutral", expiresAt: null, ticket };
  const parts = [
    visit.emergency && "Emergency",
    visit.tenantName,
    visit.impersonating && `as ${visit.user.name}`,
    visit.readOnly && "read-only",
    isAssumed && "unconfirmed",
  ];
  return { text: parts.filter(Boolean).join(" · "), tone: visitTone(visit), expiresAt: visit.expiresAt, ticket };
}

/** The pause keeps a page that makes up visits from using up the session's calls to the server. */
async function lookUp(visitId: string, stamp: string | null, tabId: number): Promise<void> {
  await navigator.locks.request(`look-up ${tabId}`, async () => {
    const { missedAt = 0 } = (await readPages())[tabId] ?? {};
    const isKnown = async (): Promise<boolean> => standingOf(await readStatus(), stamp) !== null;
    if (Date.now() - missedAt < PAUSE_AFTER_MISS_MS || (await isKnown())) return;
    await learnOfVisit(visitId).catch(ignoreFailure);
    if (!(await isKnown())) await updatePage(tabId, { missedAt: Date.now() });
  });
}

interface Report {
  stamp: string | null;
  topic?: unknown;
  /** What the worker assumed when a page with no stamp was new. */
  assumed: string | null;
  isNew: boolean;
  /** The page was loaded or came into view, which is a good time to ask the server about the visit. */
  check: boolean;
}

/** What a page says only ever selects among the user's own visits. */
export async function reportPage(report: Report, { tabId }: Sender): Promise<PageAnswer> {
  if (tabId === undefined) return NO_ANSWER;
  const assumed = report.stamp !== null ? null : report.isNew ? await assumeStamp(tabId) : report.assumed;
  const parsed = parseStamp(report.stamp ?? assumed);
  const stamp = parsed ? (report.stamp ?? assumed) : null;
  const before = await readStatus();
  if (before.account && parsed && !standingOf(before, stamp)) await lookUp(parsed.visitId, stamp, tabId);
  else if (before.visit && report.check) checkVisit().catch(ignoreFailure);

  const status = await readStatus();
  const standing = standingOf(status, stamp);
  if (!status.account && !standing) return NO_ANSWER;
  if (standing && !assumed) await noteDeclaringPage(tabId);
  await updatePage(tabId, { stamp, isAssumed: assumed !== null, topic: toTopic(report.topic) });
  const ticket = (await readPages())[tabId]?.ticket ?? null;
  return {
    marker: standing?.visit.kind === "consultant" ? markerOf(standing, ticket, assumed !== null) : null,
    topicRules: status.account?.topicRules ?? [],
    assumed,
  };
}

/** The sidebar's own page, or the host app's page that the popup is open over. */
export async function describePage(sender: Sender): Promise<PageFacts> {
  const tab = await senderTab(sender);
  const page = tab && (await readPages())[tab.id];
  return { stamp: page?.stamp ?? null, isAssumed: page?.isAssumed, topic: page?.topic };
}

/** Brings a tab that is out of date to the live visit. Another tenant's address would lead nowhere. */
export async function catchUp(sender: Sender): Promise<void> {
  const [status, { stamp }, tab] = await Promise.all([readStatus(), describePage(sender), senderTab(sender)]);
  if (!tab?.url) return;
  if (standingOf(status, stamp)?.visit.tenantId === status.visit?.tenantId) return browser.tabs.reload(tab.id);
  const landing = await readLanding();
  const isKnown = landing && landing.tenantId === status.visit?.tenantId;
  await browser.tabs.update(tab.id, { url: isKnown ? landing.url : new URL("/", tab.url).href });
}

/** It stays open or collapsed as its tab goes from page to page. */
export async function setSidebar({ open }: { open: boolean }, { tabId }: Sender): Promise<void> {
  if (tabId === undefined) return;
  await navigator.locks.request("sidebar", async () => {
    // A new ticket for the second half of a double click would load the sidebar anew, without the focus.
    const isOpen = Boolean((await readPages())[tabId]?.ticket);
    if (open !== isOpen) await updatePage(tabId, { ticket: open ? crypto.randomUUID() : null });
  });
}
