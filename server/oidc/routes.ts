import { Hono, type Context as HonoContext } from "hono";
import { cors } from "hono/cors";
import { ERROR_STATUS } from "../../shared/errors.ts";
import { bearerOf } from "../api/context.ts";
import { BEARER_CHALLENGE, noteError, reportError } from "../api/errors.ts";
import type { Services } from "../services.ts";
import { authorizeRoutes } from "./authorize.ts";
import { authenticateClient, type Client } from "./client-authentication.ts";
import { discoveryDocument, publicKeySet } from "./discovery.ts";
import { logoutRoutes } from "./logout.tsx";
import {
  isRefusedToken,
  OAuthError,
  type Parameters,
  passingFault,
  rawParameters,
  singleParameters,
} from "./protocol.ts";
import { grantTokens, introspect, revoke, userInfo } from "./token-endpoints.ts";

const DISCOVERY_PATHS = ["/.well-known/openid-configuration", "/.well-known/oauth-authorization-server"];

export function oidcRoutes(services: Services): Hono {
  const forClients =
    (answer: (services: Services, app: Client, parameters: Parameters) => Promise<object>) =>
    async (c: HonoContext): Promise<Response> => {
      const parameters = singleParameters(await rawParameters(c));
      return c.json(await answer(services, await authenticateClient(services.db.read, c, parameters), parameters));
    };

  const endpoints = new Hono()
    .onError((error, c) => oauthErrorResponse(c, error))
    .on("GET", DISCOVERY_PATHS, cors(), (c) => c.json(discoveryDocument(services.url)))
    .get("/oidc/jwks", cors(), (c) => c.json(publicKeySet(services.keys)))
    .post("/oidc/token", (c) => {
      // RFC 6749, 5.1 asks for this beside Cache-Control.
      c.header("Pragma", "no-cache");
      return forClients(grantTokens)(c);
    })
    .post("/oidc/introspect", forClients(introspect))
    .post("/oidc/revoke", forClients(revoke))
    .on(["GET", "POST"], "/oidc/userinfo", async (c) => {
      const token = await presentedToken(c);
      if (!token) return c.body(null, 401, { "WWW-Authenticate": BEARER_CHALLENGE });
      try {
        return c.json(await userInfo(services, token));
      } catch (error) {
        if (!isRefusedToken(error)) throw error;
        return c.json({ error: "invalid_token", error_description: error.message }, 401, {
          "WWW-Authenticate": `${BEARER_CHALLENGE}, error="invalid_token"`,
        });
      }
    });

  return new Hono().route("/", endpoints).route("/", authorizeRoutes(services)).route("/", logoutRoutes(services));
}

/** RFC 6750, 2: in the header or in a posted form, but not in both. */
async function presentedToken(c: HonoContext): Promise<string | undefined> {
  const inForm = c.req.method === "POST" ? singleParameters(await rawParameters(c)).access_token : undefined;
  const inHeader = bearerOf(c);
  if (inForm && inHeader) throw new OAuthError("invalid_request", "Send the access token in one way, not two.");
  return inHeader ?? inForm;
}

function oauthErrorResponse(c: HonoContext, thrown: unknown): Response {
  const body = ({ code, message }: OAuthError): object => ({ error: code, error_description: message });
  if (thrown instanceof OAuthError) {
    return thrown.code === "invalid_client"
      ? c.json(body(thrown), 401, { "WWW-Authenticate": 'Basic realm="Lanyard"' })
      : c.json(body(thrown), 400);
  }
  const error = reportError(c.get("request").log, thrown);
  const status = ERROR_STATUS[error.code];
  noteError(c, error);
  // A host drops its tokens on invalid_grant, so a passing fault must never look like one.
  const fault = passingFault(error);
  if (fault) return c.json(body(fault), status);
  return c.json(body(new OAuthError(status === 413 ? "invalid_request" : "invalid_grant", error.message)), 400);
}
