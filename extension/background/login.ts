import { LanyardError } from "../../shared/errors.ts";
import { callAt, requireConnection } from "./api.ts";
import { fetchCredential, inCredentialTurn } from "./credential.ts";
import { finishLogout } from "./logout.ts";
import { fetchAccount, refreshAll } from "./refresh.ts";
import { readCredential, storeLogin } from "./store.ts";

export async function runLogin({ isResumed }: { isResumed: boolean }): Promise<void> {
  const { url } = await requireConnection();
  await finishLogout();
  await inCredentialTurn(async () => {
    if (await readCredential()) return;
    const credential = await fetchCredential(url, { interactive: !isResumed });
    const { account } = await callAt(url, credential, fetchAccount);
    const isSameServer = (await requireConnection()).url === url;
    if (!isSameServer) throw new LanyardError("conflict", "The server was changed meanwhile.");
    await storeLogin({ credential, account, isResumed });
  });
  await refreshAll();
}

export function logIn(): Promise<void> {
  return navigator.locks.request("login-window", { ifAvailable: true }, async (lock) => {
    if (!lock) throw new LanyardError("conflict", "A login window is already open. Finish or close it first.");
    await runLogin({ isResumed: false });
  });
}
