import { browser } from "wxt/browser";
import { LanyardError } from "../../shared/errors.ts";
import { ignoreFailure } from "../messages.ts";
import { callAt, fetchFromServer } from "./api.ts";

const KEEP_AWAKE_MS = 20_000;

function base64Url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

const randomText = (): string => base64Url(crypto.getRandomValues(new Uint8Array(32)));

/** The password is typed on the server's own page, which also gives the browser the cookie that claims visits. */
async function askForCode(url: string, codeVerifier: string, interactive: boolean): Promise<string> {
  const state = randomText();
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(codeVerifier));
  const query = new URLSearchParams({
    redirect_uri: browser.identity.getRedirectURL(),
    code_challenge: base64Url(new Uint8Array(digest)),
    code_challenge_method: "S256",
    state,
  });
  const keepAwake = setInterval(() => browser.runtime.getPlatformInfo(), KEEP_AWAKE_MS);
  const answer = await browser.identity
    .launchWebAuthFlow({ url: `${url}/extension/authorize?${query}`, interactive })
    .catch(ignoreFailure);
  clearInterval(keepAwake);
  const returned = URL.parse(answer ?? "")?.searchParams;
  const code = returned?.get("state") === state && returned.get("code");
  if (!code) throw new LanyardError("invalid_login", "The login did not finish. Try again.");
  return code;
}

/** A credential for the session of the browser's cookie. With no such session, only an `interactive` call succeeds. */
export async function fetchCredential(url: string, { interactive }: { interactive: boolean }): Promise<string> {
  // The browser would only show its own error page, or nothing.
  if (!(await fetchFromServer(`${url}/.well-known/lanyard`).catch(ignoreFailure))?.ok) {
    throw new LanyardError("unavailable", `Lanyard at ${new URL(url).host} is not answering. Try again in a moment.`);
  }
  const codeVerifier = randomText();
  const code = await askForCode(url, codeVerifier, interactive);
  const redirectUri = browser.identity.getRedirectURL();
  const { session } = await callAt(url, undefined, (api) =>
    api.auth.redeemExtensionCode.mutate({ code, codeVerifier, redirectUri }),
  );
  return session;
}

/** Each credential voids the one before it, so those who fetch one take turns. */
export function inCredentialTurn(work: () => Promise<void>): Promise<void> {
  return navigator.locks.request("credential", work);
}
