import { browser } from "wxt/browser";
import { foldForSearch } from "../../shared/text.ts";
import { readStatus } from "../state/read.ts";
import { stampOf } from "../state/standing.ts";
import type { Account } from "../state/types.ts";
import { keepAlarm, VISIT_ALARM } from "./alarms.ts";
import { type Api, callServer } from "./api.ts";
import { showBadge } from "./badge.ts";
import { warnOfEnd } from "./end-warning.ts";
import { refreshRequests } from "./requests.ts";
import { setHostOrigins } from "./site-access.ts";
import { readCredential, updateAccountStatus, writeTenants } from "./store.ts";

const PAST_VISITS_KEPT = 50;

export async function fetchAccount(api: Api): Promise<{ account: Account; hostOrigins: string[] }> {
  const [me, options, { rules: topicRules }] = await Promise.all([
    api.auth.me.query(),
    api.visits.options.query(),
    api.documents.topicRules.get.query(),
  ]);
  const { subjects, minReasonLength, hostOrigins } = options;
  return {
    account: { user: me.user, isConsultant: me.isConsultant, subjects, minReasonLength, topicRules },
    hostOrigins,
  };
}

async function refreshAccount(): Promise<void> {
  const { account, hostOrigins } = await callServer(fetchAccount);
  await updateAccountStatus(() => ({ account }));
  await setHostOrigins(hostOrigins);
}

async function refreshTenants(): Promise<void> {
  const { items } = await callServer((api) => api.tenants.all.query());
  await writeTenants(items.map((tenant) => ({ ...tenant, key: foldForSearch(tenant.name) })));
}

/** One at a time, so that an older answer never replaces a newer one. */
function inVisitTurn(work: () => Promise<void>): Promise<void> {
  return navigator.locks.request("visit", work);
}

export function refreshVisit(): Promise<void> {
  return inVisitTurn(async () => {
    const { visit: before } = await readStatus();
    const { items } = await callServer((api) => api.visits.mine.query());
    let visit = items.find(({ kind }) => kind === "consultant") ?? items[0] ?? null;
    const isGone = before && before.id !== visit?.id;
    const past = isGone ? [await callServer((api) => api.visits.get.query({ visitId: before.id }))] : [];
    // A visit that began under another login of this browser is not in the list, though it is live.
    if (!visit && past[0]?.endedAt === null) visit = past.pop() ?? null;
    if (before && !isGone && before.epoch !== visit?.epoch) past.push(before);
    await updateAccountStatus(({ pastVisits }) => ({
      visit,
      pastVisits: [...past, ...pastVisits].slice(0, PAST_VISITS_KEPT),
    }));
    if (visit) await keepAlarm(VISIT_ALARM);
    await warnOfEnd();
  });
}

/** However many pages ask at once, one call is under way. */
export function checkVisit(): Promise<void> {
  return navigator.locks.request("check-visit", { ifAvailable: true }, (lock) => (lock ? refreshVisit() : undefined));
}

/** For a page of a visit that is new to the extension: it has just begun, is from before a restart, or is not ours. */
export async function learnOfVisit(visitId: string): Promise<void> {
  await refreshVisit();
  await inVisitTurn(async () => {
    if ((await readStatus()).visit?.id === visitId) return;
    const found = await callServer((api) => api.visits.get.query({ visitId }));
    await updateAccountStatus(({ visit, pastVisits }) => {
      if (!visit && found.endedAt === null) return { visit: found };
      const others = pastVisits.filter((past) => stampOf(past) !== stampOf(found));
      return { pastVisits: [found, ...others].slice(0, PAST_VISITS_KEPT) };
    });
    await keepAlarm(VISIT_ALARM);
  });
}

/** Runs twice a minute during a visit, and stops itself afterwards. */
export async function watchVisit(): Promise<void> {
  const status = await readStatus();
  await showBadge(status);
  if (status.visit) await refreshVisit();
  else await browser.alarms.clear(VISIT_ALARM);
}

export async function refreshAll(): Promise<void> {
  if (await readCredential())
    await Promise.all([refreshVisit(), refreshAccount(), refreshTenants(), refreshRequests()]);
}
