import { Hono, type Context as HonoContext } from "hono";
import { LanyardError } from "../../shared/errors.ts";
import { Button } from "../../shared/ui/button.tsx";
import { CardPage } from "../../shared/ui/card-page.tsx";
import { personActor } from "../audit/draft.ts";
import { browserSession, clearSessionCookie, refuseOtherOrigins } from "../auth/cookie.ts";
import { logOut } from "../auth/logout.ts";
import { endSessions } from "../auth/sessions.ts";
import { allHostApps } from "../host-apps/queries.ts";
import { showErrorsAsPage, showPage } from "../pages/respond.tsx";
import type { Services } from "../services.ts";
import { findVisit } from "../visits/detail.ts";
import { endVisit } from "../visits/end.ts";
import type { VisitRow } from "../visits/tables.ts";
import { type Hint, readIdTokenHint } from "./id-token-hint.ts";
import { rawParameters, withParameters } from "./protocol.ts";

interface LogoutRequest {
  hint: Hint | undefined;
  returnUrl: URL | undefined;
  /** The same request without its ID token, which must not get into a page. */
  again: URLSearchParams;
}

async function parseLogout(services: Services, parameters: URLSearchParams): Promise<LogoutRequest> {
  const apps = await allHostApps(services.db.read);
  const token = parameters.get("id_token_hint");
  const namedId = parameters.get("client_id");
  const hint = token
    ? await readIdTokenHint(services, token, namedId ? [namedId] : apps.map(({ id }) => id))
    : undefined;
  const returnTo = parameters.get("post_logout_redirect_uri");
  if (!returnTo) return { hint, returnUrl: undefined, again: new URLSearchParams() };

  const app = apps.find(({ id }) => id === (hint?.clientId ?? namedId));
  if (!app?.postLogoutRedirectUris.includes(returnTo)) {
    throw new LanyardError("bad_input", "The post_logout_redirect_uri is not listed for this host app.");
  }
  const state = parameters.get("state");
  const answer: Record<string, string> = state ? { state } : {};
  const again = new URLSearchParams({ client_id: app.id, post_logout_redirect_uri: returnTo, ...answer });
  return { hint, returnUrl: withParameters(returnTo, answer), again };
}

/** A member expects to be logged out everywhere. A consultant has only left a tenant, and goes on working. */
function endLogin({ db }: Services, visitId: string): Promise<VisitRow | undefined> {
  return db.write(async (tx) => {
    const detail = await findVisit(tx, visitId);
    if (!detail) return undefined;
    const { visit, person } = detail;
    if (visit.kind === "member")
      await endSessions(tx, { userId: person.id, sessionId: visit.sessionId }, personActor(person), "logged_out");
    else if (visit.endedAt === null) await endVisit(tx, detail, personActor(person), "left");
    return visit;
  });
}

function finish(c: HonoContext, { returnUrl }: LogoutRequest, title = "You are logged out"): Response {
  if (returnUrl) return c.redirect(returnUrl, 303);
  return showPage(c, title, <CardPage title={title} description="You can close this tab." />);
}

function askToLogOut(c: HonoContext, { again }: LogoutRequest): Response {
  const question = (
    <CardPage title="Log out of Lanyard?" description="This also ends your visits in this browser.">
      <form method="post" action={`/oidc/logout/confirm?${again}`}>
        <Button type="submit" variant="primary" wide autofocus>
          Log out
        </Button>
      </form>
    </CardPage>
  );
  return showPage(c, "Log out", question);
}

/** RP-Initiated Logout, 2: a login that the ID token is not about ends only if its user agrees. */
async function conclude(
  services: Services,
  c: HonoContext,
  request: LogoutRequest,
  ended: VisitRow | undefined,
): Promise<Response> {
  const remaining = await browserSession(services, c);
  if (ended?.kind === "consultant" && remaining?.person.id === ended.personId)
    return finish(c, request, "You have left the tenant");
  return remaining ? askToLogOut(c, request) : finish(c, request);
}

export function logoutRoutes(services: Services): Hono {
  return new Hono()
    .onError(showErrorsAsPage(services))
    .on(["GET", "POST"], "/oidc/logout", async (c) => {
      const request = await parseLogout(services, await rawParameters(c));
      // With no ID token, any site could have sent the browser here.
      if (!request.hint) return askToLogOut(c, request);
      const visit = await endLogin(services, request.hint.visitId);
      // A form that another site posts comes without the Lax cookie, and the GET that follows has it.
      if (c.req.method === "POST" && c.req.header("origin")) {
        const query = new URLSearchParams([...request.again, ["sid", request.hint.visitId]]);
        return c.redirect(`/oidc/logout/done?${query}`, 303);
      }
      return conclude(services, c, request, visit);
    })
    .get("/oidc/logout/done", async (c) => {
      const request = await parseLogout(services, await rawParameters(c));
      const visit = (await findVisit(services.db.read, c.req.query("sid") ?? ""))?.visit;
      // Anyone can open this address, so it believes only what has happened.
      return visit?.endedAt ? conclude(services, c, request, visit) : askToLogOut(c, request);
    })
    .post("/oidc/logout/confirm", async (c) => {
      refuseOtherOrigins(services, c);
      const request = await parseLogout(services, new URL(c.req.url).searchParams);
      const caller = await browserSession(services, c);
      if (caller) await logOut({ db: services.db, caller });
      clearSessionCookie(services, c);
      return finish(c, request);
    });
}
