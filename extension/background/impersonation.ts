import { readStatus } from "../state/read.ts";
import { stampOf } from "../state/standing.ts";
import { callServer } from "./api.ts";
import type { Sender } from "./command.ts";
import { describePage } from "./pages.ts";
import { senderTab } from "./tabs.ts";
import { handOver } from "./visits.ts";

/** The tenant stays the same, so the consultant can stay on the page that they want to see through other eyes. */
async function handOverInPlace(loginUrl: string, sender: Sender): Promise<void> {
  const [{ visit }, { stamp }, tab] = await Promise.all([readStatus(), describePage(sender), senderTab(sender)]);
  const stayAt = visit && stamp === stampOf(visit) ? tab?.url : undefined;
  await handOver({ loginUrl, tenantId: visit?.tenantId, stayAt }, sender);
}

export async function startActing(
  input: { visitId: string; userId: string; reason: string },
  sender: Sender,
): Promise<void> {
  const { loginUrl } = await callServer((api) => api.impersonation.prepareStart.mutate(input));
  await handOverInPlace(loginUrl, sender);
}

export async function stopActing(input: { visitId: string }, sender: Sender): Promise<void> {
  const { loginUrl } = await callServer((api) => api.impersonation.prepareStop.mutate(input));
  await handOverInPlace(loginUrl, sender);
}
