import { browser } from "wxt/browser";
import { LanyardError } from "../../shared/errors.ts";
import { readPersonal } from "../state/read.ts";
import { keepAlarm } from "./alarms.ts";
import { runLogin } from "./login.ts";
import { readCredential } from "./store.ts";

export const RESUME_ALARM = "resume-login";
const PAUSES_MS = [2000, 5000];

/** Rings until the login is back or refused, so that neither an outage nor a stopped worker leaves the user out. */
export function oweResume(): Promise<void> {
  return keepAlarm(RESUME_ALARM);
}

function resumeOnce(): Promise<void> {
  return navigator.locks.request("login", async () => {
    if ((await readPersonal()) && !(await readCredential())) await runLogin(false);
    await browser.alarms.clear(RESUME_ALARM);
  });
}

export async function retryResume(): Promise<void> {
  try {
    await resumeOnce();
  } catch (error) {
    if (!(error instanceof LanyardError && error.code === "unavailable")) await browser.alarms.clear(RESUME_ALARM);
    throw error;
  }
}

/**
 * A restart or an update empties the worker's storage. While the browser's cookie holds, no password is needed. A
 * browser that has just started can be too busy to answer, or have no network yet.
 */
export async function resumeLogin(): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await resumeOnce();
    } catch {
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  await retryResume();
}
