import type { SessionCaller } from "../auth/caller.ts";
import { SECOND } from "../time.ts";
import type { AuthorizationRequest } from "./authorization-request.ts";

/** It travels in the page to return to, since every step of a login already hands that on. */
const MARK = "fresh_login";

export function needsFreshLogin(
  { prompts, maxAgeSeconds }: AuthorizationRequest,
  session: SessionCaller,
  now: number,
): boolean {
  return (
    prompts.includes("login") || (maxAgeSeconds !== undefined && now - session.loggedInAt >= maxAgeSeconds * SECOND)
  );
}

/** The request without its demand for a login, which would otherwise loop. The host can check `auth_time`. */
export function afterLogin({ query, prompts, maxAgeSeconds }: AuthorizationRequest): string {
  const next = new URLSearchParams(query);
  next.delete("max_age");
  next.set("prompt", prompts.filter((prompt) => prompt !== "login").join(" "));
  if (prompts.includes("login") || maxAgeSeconds !== undefined) next.set(MARK, "1");
  return `/oidc/authorize?${next}`;
}

/** True if the login that leads to `next` must not rest on an earlier one at the single sign-on provider. */
export function mustBeFresh(next: string): boolean {
  return new URL(next).searchParams.has(MARK);
}
