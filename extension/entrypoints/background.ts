import { browser } from "wxt/browser";
import { defineBackground } from "wxt/utils/define-background";
import { LanyardError } from "../../shared/errors.ts";
import { LOGOUT_ALARM, REQUEST_ALARM, RESUME_ALARM, VISIT_ALARM } from "../background/alarms.ts";
import { applyPolicy } from "../background/connection.ts";
import { listenForCommands } from "../background/dispatch.ts";
import { finishLogout } from "../background/logout.ts";
import { openFromNotification } from "../background/notify.ts";
import { watchVisit } from "../background/refresh.ts";
import { refreshRequests } from "../background/requests.ts";
import { oweResume, resumeLogin, retryResume } from "../background/resume-login.ts";
import { applySiteAccess } from "../background/site-access.ts";

const ALARMS: Record<string, () => Promise<void>> = {
  [VISIT_ALARM]: watchVisit,
  [REQUEST_ALARM]: refreshRequests,
  [LOGOUT_ALARM]: finishLogout,
  [RESUME_ALARM]: retryResume,
};

/** Nobody waits for this work. Its expected failures, such as an outage, show in the popup when that opens. */
async function unattended(...steps: ((() => Promise<unknown>) | undefined)[]): Promise<void> {
  for (const step of steps) {
    await step?.().catch((error: unknown) => error instanceof LanyardError || console.error(error));
  }
}

let starting: Promise<void> | undefined;

function start(): Promise<void> {
  starting ??= unattended(oweResume, applySiteAccess, finishLogout, resumeLogin, applyPolicy);
  return starting;
}

/** Being turned off and on empties the storage as an update does, but gives no event. */
async function startIfEmptied(): Promise<void> {
  if (Object.keys(await browser.storage.session.get(["status", "injectedFor"])).length === 0) await start();
}

// Listeners are added at once: only then does the browser start a stopped worker for their events.
export default defineBackground(() => {
  listenForCommands();
  browser.runtime.onStartup.addListener(start);
  browser.runtime.onInstalled.addListener(async ({ reason }) => {
    if (reason === "install") await browser.runtime.openOptionsPage();
    await start();
  });
  browser.alarms.onAlarm.addListener(({ name }) => unattended(ALARMS[name]));
  browser.notifications.onClicked.addListener((id) => unattended(() => openFromNotification(id)));
  browser.permissions.onAdded.addListener(() => unattended(applySiteAccess));
  browser.permissions.onRemoved.addListener(() => unattended(applySiteAccess));
  browser.storage.managed.onChanged?.addListener(() => unattended(applyPolicy));
  void unattended(startIfEmptied);
});
