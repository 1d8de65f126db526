import { Hono, type Context as HonoContext } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { LanyardError } from "../../shared/errors.ts";
import { createContext } from "../api/context.ts";
import { cookieName, isSecure, setSessionCookie } from "../auth/cookie.ts";
import { limitLoginRate } from "../auth/password-login.ts";
import { showLogin } from "../auth/show-login.tsx";
import { mustBeFresh } from "../oidc/fresh-login.ts";
import { asFormError, ownUrl, showErrorsAsPage } from "../pages/respond.tsx";
import type { Services } from "../services.ts";
import { MINUTE, SECOND } from "../time.ts";
import { beginSso, type Checks, finishSso } from "./flow.ts";
import { logInWithSso } from "./login.ts";
import { CALLBACK_PATH } from "./provider.ts";

const ATTEMPT_LIFE_MS = 15 * MINUTE;
const ATTEMPT_CONTEXT = "sso:attempt";
/** Sealed, with the checks, it must fit the 4,096 bytes of a cookie. */
const LONGEST_NEXT = 2500;

/** Kept sealed in the browser, so any node can finish it, and strangers cannot fill a table by starting logins. */
interface Attempt {
  checks: Checks;
  next: string;
  expiresAt: number;
}

async function readAttempt(services: Services, c: HonoContext): Promise<Attempt | undefined> {
  const sealed = getCookie(c, cookieName(services, "sso"));
  const json = sealed && (await services.keys.unseal(sealed, ATTEMPT_CONTEXT).catch(() => undefined));
  const attempt: Attempt | undefined = json ? JSON.parse(json) : undefined;
  const isThisOne = attempt?.checks.expectedState === c.req.query("state");
  return attempt && isThisOne && attempt.expiresAt > services.now() ? attempt : undefined;
}

export function ssoRoutes(services: Services): Hono {
  const name = cookieName(services, "sso");
  const secure = isSecure(services);
  return new Hono()
    .onError(showErrorsAsPage(services))
    .get("/login/sso", async (c) => {
      try {
        limitLoginRate(createContext(services, c));
        const wanted = ownUrl(services, c.req.query("next"));
        const { url, checks } = await beginSso(services, mustBeFresh(wanted));
        const next = wanted.length > LONGEST_NEXT ? ownUrl(services, undefined) : wanted;
        const attempt: Attempt = { checks, next, expiresAt: services.now() + ATTEMPT_LIFE_MS };
        const sealed = services.keys.seal(JSON.stringify(attempt), ATTEMPT_CONTEXT);
        setCookie(c, name, sealed, { httpOnly: true, sameSite: "Lax", secure, maxAge: ATTEMPT_LIFE_MS / SECOND });
        return c.redirect(url, 303);
      } catch (error) {
        return showLogin(services, c, { error: asFormError(error) });
      }
    })
    .get(CALLBACK_PATH, async (c) => {
      const ctx = createContext(services, c);
      const attempt = await readAttempt(services, c);
      try {
        limitLoginRate(ctx);
        if (!attempt) throw new LanyardError("sso_refused", "This login has expired, or began elsewhere. Start again.");
        deleteCookie(c, name, { secure });
        const identity = await finishSso(services, new URL(c.req.url).search, attempt.checks);
        const session = await logInWithSso(ctx, identity);
        setSessionCookie(services, c, session.secret);
        return c.redirect(attempt.next, 303);
      } catch (error) {
        return showLogin(services, c, { error: asFormError(error), next: attempt?.next });
      }
    });
}
