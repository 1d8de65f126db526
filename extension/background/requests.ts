import { browser } from "wxt/browser";
import type { AccessRequest, RequestStatus } from "../../shared/approval.ts";
import { describeAnswer } from "../describe-answer.ts";
import { readPersonal, readStatus } from "../state/read.ts";
import type { Why } from "../state/types.ts";
import { keepAlarm, REQUEST_ALARM } from "./alarms.ts";
import { callServer } from "./api.ts";
import { notify } from "./notify.ts";
import { rememberEntry } from "./personal.ts";
import { updateAccountStatus, updatePersonal } from "./store.ts";

const OPEN: RequestStatus[] = ["pending", "approved"];
const SHOWN_UNTIL_DISMISSED: RequestStatus[] = ["denied", "lapsed", "waived"];
const TITLES: Partial<Record<RequestStatus, string>> = {
  approved: "approved your request",
  denied: "denied your request",
  lapsed: "did not answer your request",
  waived: "no longer requires approval",
};

/** Which requests wait is stored on disk, so an answer is noticed after the worker or the browser was stopped. */
export function refreshRequests(): Promise<void> {
  return navigator.locks.request("requests", async () => {
    if (!(await readStatus()).account?.isConsultant) return void (await browser.alarms.clear(REQUEST_ALARM));
    const { items } = await callServer((api) => api.accessRequests.mine.query());
    const followed = (await readPersonal())?.followedRequests ?? {};
    const requests = items.filter(
      ({ id, status }) => OPEN.includes(status) || (followed[id] && SHOWN_UNTIL_DISMISSED.includes(status)),
    );
    await updateAccountStatus(() => ({ requests }));
    for (const request of requests) if (followed[request.id] === "pending") await announceAnswer(request);
    await updatePersonal(() => ({
      followedRequests: Object.fromEntries(requests.map(({ id, status }) => [id, status])),
    }));
    if (requests.some(({ status }) => OPEN.includes(status))) await keepAlarm(REQUEST_ALARM);
    else await browser.alarms.clear(REQUEST_ALARM);
  });
}

async function announceAnswer(request: AccessRequest): Promise<void> {
  const title = TITLES[request.status];
  if (title) await notify(request.id, `${request.tenantName} ${title}`, describeAnswer(request));
}

export async function requestApproval(
  input: Why & { tenantId: string; minutes: number; readOnly: boolean },
): Promise<void> {
  const { id } = await callServer((api) => api.accessRequests.create.mutate(input));
  await navigator.locks.request("requests", () =>
    updatePersonal(({ followedRequests }) => ({ followedRequests: { ...followedRequests, [id]: "pending" } })),
  );
  await keepAlarm(REQUEST_ALARM);
  await rememberEntry(input.tenantId, { subject: input.subject, reason: input.reason });
  await refreshRequests();
}

export async function withdrawRequest(input: { id: string }): Promise<void> {
  // It may have been answered meanwhile, which the list should then show.
  await callServer((api) => api.accessRequests.withdraw.mutate(input)).finally(refreshRequests);
}

export function dismissRequest({ id }: { id: string }): Promise<void> {
  return navigator.locks.request("requests", async () => {
    await updatePersonal(({ followedRequests: { [id]: _, ...others } }) => ({ followedRequests: others }));
    await updateAccountStatus(({ requests }) => ({ requests: requests.filter((request) => request.id !== id) }));
    await browser.notifications.clear(id);
  });
}
