/** Unlike `Promise.all`, it waits for the rest after a failure, so that none goes on once the server has stopped. */
export async function finishAll(work: Promise<void>[]): Promise<void> {
  for (const result of await Promise.allSettled(work)) if (result.status === "rejected") throw result.reason;
}
