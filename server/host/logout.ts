import type { CookieJar } from "./cookies.ts";
import { deleteCredentials, idTokenCookie, readCredentials } from "./credentials.ts";
import type { Kit } from "./kit.ts";
import { endVisit } from "./login.ts";
import { CALL_TIMEOUT_SECONDS } from "./provider.ts";
import { report } from "./report.ts";
import { redirect, refuseCrossSite } from "./requests.ts";

/** Logs out of the host app even when Lanyard is down. */
export async function logOut(kit: Kit, request: Request, jar: CookieJar): Promise<Response> {
  const { settings, provider, sealer } = kit;
  refuseCrossSite(settings, request);
  const credentials = await readCredentials(kit, jar);
  const idToken = await sealer.open<string>("logout", jar.get(idTokenCookie(kit)));
  deleteCredentials(kit, jar);
  jar.delete(idTokenCookie(kit));

  if (idToken)
    await provider.waitFor(endSession(kit, idToken)).catch(report(settings, "Logging out of Lanyard failed"));
  // After a member's switch, the ID token names an earlier visit than the one that the browser holds.
  if (credentials) await endVisit(kit, credentials);
  return redirect(`${settings.basePath}/logged-out`);
}

/** From server to server: sending the browser there would put the ID token in a URL or in a page. */
async function endSession({ provider }: Kit, idToken: string): Promise<void> {
  const endpoint = String((await provider.config()).serverMetadata().end_session_endpoint);
  const response = await fetch(endpoint, {
    method: "POST",
    body: new URLSearchParams({ id_token_hint: idToken }),
    redirect: "manual",
    signal: AbortSignal.timeout(CALL_TIMEOUT_SECONDS * 1000),
  });
  await response.body?.cancel();
  if (response.status >= 400) throw new Error(`It answered ${response.status}.`);
}
