import { LanyardError } from "../../shared/errors.ts";
import { ignoreFailure } from "../messages.ts";
import { parseWebUrl } from "../origins.ts";
import { pause } from "../pause.ts";
import { readStatus } from "../state/read.ts";
import type { Why } from "../state/types.ts";
import { callServer } from "./api.ts";
import type { Sender } from "./command.ts";
import { noteLanding } from "./landing.ts";
import { rememberEntry } from "./personal.ts";
import { refreshAll, refreshVisit } from "./refresh.ts";
import { openInHostTab } from "./tabs.ts";

/** Together, the minute in which a prepared visit can be claimed. */
const CLAIM_CHECK_PAUSES_MS = [250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000, 15_000];

/** The visit starts only when the host app has redeemed its code, which the worker is not told of. */
async function watchForClaim(): Promise<void> {
  const { visit: before } = await readStatus();
  for (const milliseconds of CLAIM_CHECK_PAUSES_MS) {
    await pause(milliseconds);
    await refreshVisit();
    const { visit } = await readStatus();
    if (visit && (visit.id !== before?.id || visit.epoch !== before.epoch)) return;
  }
}

interface HandOver {
  loginUrl: string;
  tenantId: string | undefined;
  /** A page to come back to in place of the tenant's start page. It must be at the login's own origin. */
  stayAt?: string | undefined;
}

/** Sends a tab through the host app's login, which claims what the server has prepared. */
export async function handOver({ loginUrl, tenantId, stayAt }: HandOver, sender: Sender): Promise<void> {
  const login = parseWebUrl(loginUrl);
  if (!login) throw new LanyardError("bad_input", "The host app's login URL is not a web address.");
  await noteLanding(login, tenantId);
  if (stayAt && new URL(stayAt).origin === login.origin) login.searchParams.set("target_link_uri", stayAt);
  watchForClaim().catch(ignoreFailure);
  await openInHostTab(login.href, sender);
}

interface Entry {
  tenantId: string;
  /** Members give none. */
  why?: Why;
  readOnly?: boolean;
  emergency?: boolean;
}

export async function enter({ tenantId, why, ...terms }: Entry, sender: Sender): Promise<void> {
  const { loginUrl } = await callServer((api) => api.visits.prepare.mutate({ tenantId, ...why, ...terms })).catch(
    (error: unknown) => {
      // A refusal often means that the list, the subjects or the visit on screen is out of date.
      refreshAll().catch(ignoreFailure);
      throw error;
    },
  );
  await rememberEntry(tenantId, why);
  await handOver({ loginUrl, tenantId }, sender);
}

export async function extend(input: { visitId: string; reason: string }): Promise<void> {
  await callServer((api) => api.visits.extend.mutate(input));
  await refreshVisit();
}

export async function leave({ visitId }: { visitId: string }): Promise<void> {
  await callServer((api) => api.visits.leave.mutate({ visitId }));
  await refreshVisit();
}
