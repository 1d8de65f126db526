import { del, get, set } from "idb-keyval";
import { browser } from "wxt/browser";
import { LanyardError } from "../../shared/errors.ts";
import { readConnection, readPersonal } from "../state/read.ts";
import { hasAlarm, keepAlarm, LOGOUT_ALARM, RESUME_ALARM } from "./alarms.ts";
import { callAt } from "./api.ts";
import { fetchCredential, inCredentialTurn } from "./credential.ts";
import { forgetUser, readCredential } from "./store.ts";

interface OwedLogout {
  url: string;
  /** Missing for a login that was not yet resumed, and so is held by the browser's cookie alone. */
  credential: string | undefined;
}

function deliver({ url, credential }: OwedLogout): Promise<void> {
  const end = async (bearer: string): Promise<void> =>
    void (await callAt(url, bearer, (api) => api.auth.logout.mutate()));
  if (credential) return end(credential);
  return inCredentialTurn(async () => end(await fetchCredential(url, { interactive: false })));
}

/**
 * Tells the server of a logout that it has not heard of. Until then the browser's cookie would log the last user in
 * again, so this outlasts a restart, and comes before every login.
 */
export async function finishLogout(): Promise<void> {
  const owed = await get<OwedLogout>("owed-logout");
  try {
    if (owed) await deliver(owed);
  } catch (error) {
    const hasEnded = error instanceof LanyardError && ["unauthenticated", "invalid_login"].includes(error.code);
    if (!hasEnded && owed?.url === (await readConnection())?.url) throw error;
  }
  await Promise.all([del("owed-logout"), browser.alarms.clear(LOGOUT_ALARM)]);
}

/** The user is forgotten here at once, whether or not the server answers. */
export async function logOut(): Promise<{ serverKnows: boolean }> {
  const isResuming = (await readPersonal()) !== null && (await hasAlarm(RESUME_ALARM));
  const [connection, credential] = await Promise.all([readConnection(), readCredential()]);
  if (connection && (credential || isResuming)) {
    await set("owed-logout", { url: connection.url, credential } satisfies OwedLogout);
    await keepAlarm(LOGOUT_ALARM);
  }
  await forgetUser();
  const serverKnows = await finishLogout().then(
    () => true,
    () => false,
  );
  return { serverKnows };
}
