import { browser } from "wxt/browser";
import { ERROR_STATUS, LanyardError } from "../../shared/errors.ts";
import { pause } from "../pause.ts";
import { readPersonal } from "../state/read.ts";
import { hasAlarm, keepAlarm, RESUME_ALARM } from "./alarms.ts";
import { runLogin } from "./login.ts";
import { readCredential, updateStatus } from "./store.ts";

const PAUSES_MS = [2000, 5000];

/** Rings until the login is back or refused, so that neither an outage nor a stopped worker leaves the user out. */
export function oweResume(): Promise<void> {
  return keepAlarm(RESUME_ALARM);
}

function mayPass(error: unknown): error is LanyardError {
  return error instanceof LanyardError && (ERROR_STATUS[error.code] >= 500 || error.code === "too_many_requests");
}

async function isLeftOut(): Promise<boolean> {
  return (await readPersonal()) !== null && !(await readCredential());
}

/** Tries once, and once more after each of the pauses. */
async function resume(pausesMs: number[]): Promise<void> {
  try {
    if (await isLeftOut()) await runLogin({ isResumed: true });
    await browser.alarms.clear(RESUME_ALARM);
  } catch (error) {
    if (await isLeftOut()) await updateStatus(() => ({ outage: mayPass(error) ? error.message : null }));
    const [next, ...later] = pausesMs;
    if (next) return pause(next).then(() => resume(later));
    if (!mayPass(error)) await browser.alarms.clear(RESUME_ALARM);
    throw error;
  }
}

/**
 * A restart or an update empties the worker's storage. While the browser's cookie holds, no password is needed. A
 * browser that has just started can be too busy to answer, or have no network yet.
 */
export function resumeLogin(): Promise<void> {
  return navigator.locks.request("resume", () => resume(PAUSES_MS));
}

/** Does nothing unless a login is still to be resumed, and no other try is under way. */
export function retryResume(): Promise<void> {
  return navigator.locks.request("resume", { ifAvailable: true }, async (lock) => {
    if (lock && (await hasAlarm(RESUME_ALARM))) await resume([]);
  });
}
