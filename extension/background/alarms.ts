import { browser } from "wxt/browser";

export const VISIT_ALARM = "watch-visit";
export const REQUEST_ALARM = "watch-requests";
export const LOGOUT_ALARM = "finish-logout";
export const RESUME_ALARM = "resume-login";

export async function hasAlarm(name: string): Promise<boolean> {
  return Boolean(await browser.alarms.get(name));
}

/** Twice a minute, the most that browsers allow. An alarm starts a stopped worker, which a timer does not. */
export async function keepAlarm(name: string): Promise<void> {
  if (!(await hasAlarm(name))) await browser.alarms.create(name, { periodInMinutes: 0.5 });
}
