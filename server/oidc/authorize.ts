import { Hono, type Context as HonoContext } from "hono";
import type { LanyardError } from "../../shared/errors.ts";
import { reportError } from "../api/errors.ts";
import type { SessionCaller } from "../auth/caller.ts";
import { browserSession, refuseOtherOrigins } from "../auth/cookie.ts";
import type { Tx } from "../db/orm.ts";
import { redirectToLogin, showErrorsAsPage } from "../pages/respond.tsx";
import type { Services } from "../services.ts";
import { entryRequest } from "../visits/commands.ts";
import { listMemberTenants } from "../visits/enterable.ts";
import type { Intent } from "../visits/intent.ts";
import { takePrepared } from "../visits/prepared.ts";
import { intendEntry } from "../visits/start.ts";
import {
  type AuthorizationRequest,
  answerUrl,
  parseAuthorizationRequest,
  returnAddressOf,
} from "./authorization-request.ts";
import { issueCode } from "./codes.ts";
import { submitEntryForm } from "./enter.ts";
import { afterLogin, needsFreshLogin } from "./fresh-login.ts";
import { readIdTokenHint } from "./id-token-hint.ts";
import { isRefusedToken, OAuthError, passingFault, rawParameters } from "./protocol.ts";
import { showTenantPage } from "./tenant-page.tsx";

export function authorizeRoutes(services: Services): Hono {
  const { db, url } = services;

  /** Both steps check the whole request again, since the pages keep no state. */
  async function withLoggedInUser(
    c: HonoContext,
    step: (request: AuthorizationRequest, session: SessionCaller) => Promise<Response>,
  ): Promise<Response> {
    const query = new URL(c.req.url).searchParams;
    const address = await returnAddressOf(db.read, query);
    try {
      const request = parseAuthorizationRequest(address, query);
      const session = await browserSession(services, c);
      if (session && !needsFreshLogin(request, session, services.now())) {
        await requireHintedPerson(services, request, session);
        return await step(request, session);
      }
      if (request.prompts.includes("none")) throw new OAuthError("login_required", "Nobody is logged in.");
      return redirectToLogin(c, afterLogin(request));
    } catch (thrown) {
      // A host that asked for no page gets none, not even for an error.
      if (!(thrown instanceof OAuthError) && query.get("prompt") !== "none") throw thrown;
      const error = thrown instanceof OAuthError ? thrown : inOAuthWords(reportError(c.get("request").log, thrown));
      return c.redirect(answerUrl(url, address, { error: error.code, error_description: error.message }), 303);
    }
  }

  return (
    new Hono()
      .onError(showErrorsAsPage(services))
      // A POST from another site comes without the Lax cookie, and the GET that follows has it.
      .post("/oidc/authorize", async (c) => c.redirect(`/oidc/authorize?${await rawParameters(c)}`, 303))
      .get("/oidc/authorize", (c) =>
        withLoggedInUser(c, async (request, session) => {
          const code = await db.write(async (tx) => {
            const intent = await intentWithoutAsking(tx, request, session);
            return intent && issueCode(tx, request, session, intent);
          });
          if (code) return c.redirect(answerUrl(url, request, { code }), 303);
          if (request.prompts.includes("none"))
            throw new OAuthError("interaction_required", "A tenant must be chosen.");
          return showTenantPage(services, c, request, session, {});
        }),
      )
      .post("/oidc/enter", (c) => {
        refuseOtherOrigins(services, c);
        return withLoggedInUser(c, (request, session) => submitEntryForm(services, c, request, session));
      })
  );
}

function inOAuthWords(error: LanyardError): OAuthError {
  return passingFault(error) ?? new OAuthError("access_denied", error.message);
}

/** OpenID Connect Core, 3.1.2.2: a host that names its user never gets another. */
async function requireHintedPerson(
  services: Services,
  { app, idTokenHint }: AuthorizationRequest,
  session: SessionCaller,
): Promise<void> {
  if (idTokenHint === undefined) return;
  const hint = await readIdTokenHint(services, idTokenHint, [app.id]).catch((error: unknown) => {
    if (!isRefusedToken(error)) throw error;
    throw new OAuthError("invalid_request", "The id_token_hint is not an ID token of this host app.");
  });
  if (hint.personId !== session.person.id) throw new OAuthError("login_required", "Someone else is logged in.");
}

async function intentWithoutAsking(
  tx: Tx,
  request: AuthorizationRequest,
  session: SessionCaller,
): Promise<Intent | undefined> {
  const prepared = await takePrepared(tx, session.person.id, request.loginHint);
  const wantsPage = request.prompts.includes("select_account") || request.prompts.includes("consent");
  if (prepared || session.isConsultant || wantsPage) return prepared;
  const [only, another] = await listMemberTenants(tx, session.person.id);
  return only && !another ? intendEntry(tx, entryRequest(session, only.id, {})) : undefined;
}
