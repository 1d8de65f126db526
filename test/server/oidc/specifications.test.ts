import * as client from "openid-client";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { DAY } from "../../../server/time.ts";
import { LanyardError } from "../../../shared/errors.ts";
import { startLanyard, WHY } from "../../support/lanyard.ts";
import { loggedInBrowser, stockClient } from "../../support/oidc.ts";

const HOME = "https://crm.example/";
const WITH_QUERY = "https://crm.example/back?flag&to=a%20b";
let lanyard, app, host, tenant, noah, zoe;

beforeAll(async () => {
  lanyard = await startLanyard();
  app = await lanyard.addHostApp({
    redirectUris: ["https://crm.example/auth/callback", WITH_QUERY],
    postLogoutRedirectUris: [HOME, WITH_QUERY],
  });
  host = await stockClient(lanyard, app);
  tenant = await lanyard.addTenant();
  const memberships = [{ tenantId: tenant.id, role: "editor" }];
  [noah, zoe] = [await lanyard.addUser({ memberships }), await lanyard.addUser({ memberships })];
});
afterAll(() => lanyard.close());

async function authorize(browser, parameters = {}) {
  const flow = await host.begin(parameters);
  return flow.finish(await browser.go(flow.url));
}

async function logIn(user) {
  const browser = await loggedInBrowser(lanyard, user.email);
  return { browser, tokens: await authorize(browser) };
}

async function actingAsNoah() {
  const consultant = await lanyard.addConsultant({ tenantIds: [tenant.id] });
  const [api, browser] = [lanyard.api(consultant.session), await loggedInBrowser(lanyard, consultant.email)];
  const own = await host.follow(browser, await api.visits.prepare.mutate({ tenantId: tenant.id, ...WHY }));
  const wanted = { visitId: own.claims().sid, userId: noah.id, reason: WHY.reason };
  return { browser, tokens: await host.follow(browser, await api.impersonation.prepareStart.mutate(wanted)) };
}

const isActive = async (token) => (await client.tokenIntrospection(host.config, token)).active;
const basic = (id, secret) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });
const post = (path, form, headers = {}) =>
  fetch(`${lanyard.url}/oidc/${path}`, { method: "POST", body: new URLSearchParams(form), headers });

describe("the authorization endpoint", () => {
  test("answers an id_token_hint only for the person whom it names", async () => {
    const [noahs, zoes, consultants] = [await logIn(noah), await logIn(zoe), await actingAsNoah()];
    const silently = (browser, id_token_hint) => authorize(browser, { prompt: "none", id_token_hint });
    expect((await silently(noahs.browser, noahs.tokens.id_token)).claims().sub).toBe(noah.id);
    for (const [browser, hint, error] of [
      [zoes.browser, noahs.tokens.id_token, "login_required"],
      [noahs.browser, consultants.tokens.id_token, "login_required"],
      [noahs.browser, noahs.tokens.access_token, "invalid_request"],
    ])
      await expect(silently(browser, hint)).rejects.toMatchObject({ error });
  });

  test("shows no page for prompt=none, not even when the database is away", async () => {
    const { browser } = await logIn(noah);
    const write = vi.spyOn(lanyard.services.db, "write").mockRejectedValue(new LanyardError("unavailable", "Away"));
    const error = await authorize(browser, { prompt: "none" }).catch((thrown) => thrown);
    write.mockRestore();
    expect(error).toMatchObject({ error: "temporarily_unavailable" });
  });

  test.each(["consent", "select_account"])("asks even a member of one tenant for prompt=%s", async (prompt) => {
    const { browser } = await logIn(noah);
    expect((await browser.go((await host.begin({ prompt })).url)).html).toContain("Choose a tenant");
  });

  test.each(["request", "request_uri", "registration"])("says that %s is not supported", async (name) => {
    const { browser } = await logIn(noah);
    await expect(authorize(browser, { [name]: "x" })).rejects.toMatchObject({ error: `${name}_not_supported` });
  });

  test("ignores a parameter that it does not know, even a repeated one, and refuses a repeated known one", async () => {
    const { browser } = await logIn(noah);
    const withTwo = async (name) => {
      const flow = await host.begin({ [name]: "https://one.example" });
      flow.url.searchParams.append(name, "https://two.example");
      return flow.finish(await browser.go(flow.url));
    };
    expect((await withTwo("resource")).claims().sub).toBe(noah.id);
    await expect(withTwo("login_hint")).rejects.toMatchObject({ error: "invalid_request" });
  });

  test("takes the parameters that every provider must, and needs no nonce", async () => {
    const { browser } = await logIn(noah);
    const wishes = { display: "popup", ui_locales: "se", claims_locales: "se", acr_values: "1 2", max_age: "9000" };
    const flow = await host.begin({ ...wishes, scope: "phone openid address", claims: '{"userinfo":{}}', nonce: "" });
    const checks = { ...flow.checks, expectedNonce: undefined, maxAge: 9000 };
    const tokens = await client.authorizationCodeGrant(host.config, (await browser.go(flow.url)).next, checks);
    expect(tokens.claims().sub).toBe(noah.id);
  });

  test("does not answer in the query when another response_mode was asked for", async () => {
    const { browser } = await logIn(noah);
    const page = await browser.go((await host.begin({ response_mode: "form_post" })).url);
    expect(page).toMatchObject({ status: 400, next: undefined, html: expect.stringContaining("response_mode") });
  });

  test("keeps the redirect URI's own query as it is, and takes a POST", async () => {
    const { browser } = await logIn(noah);
    const { url } = await host.begin({ redirect_uri: WITH_QUERY });
    const { next } = await browser.go("/oidc/authorize", { method: "POST", body: url.searchParams });
    expect(next.href.split("&code=")[0]).toBe(WITH_QUERY);
    expect(next.searchParams.get("iss")).toBe(lanyard.url);
  });
});

describe("the endpoints for clients", () => {
  test("a plain OAuth client discovers the same metadata", async () => {
    const options = { algorithm: "oauth2", execute: [client.allowInsecureRequests] };
    const config = await client.discovery(new URL(lanyard.url), app.id, app.secret, undefined, options);
    expect({ ...config.serverMetadata() }).toEqual({ ...host.config.serverMetadata() });
  });

  test("userinfo's challenge has a realm, and an error only if a token was sent", async () => {
    const challenge = async (form) => (await post("userinfo", form)).headers.get("www-authenticate");
    expect(await challenge({})).toBe('Bearer realm="Lanyard"');
    expect(await challenge({ access_token: "x" })).toBe('Bearer realm="Lanyard", error="invalid_token"');
  });

  test("tokens are never cached, and come with the scope that they have", async () => {
    const { refresh_token } = (await logIn(noah)).tokens;
    const response = await post("token", { grant_type: "refresh_token", refresh_token }, basic(app.id, app.secret));
    expect(Object.fromEntries(response.headers)).toMatchObject({ "cache-control": "no-store", pragma: "no-cache" });
    expect((await response.json()).scope).toBe("openid profile email read write");
  });

  test("Basic credentials count whole, and must agree with a client_id", async () => {
    const statusWith = async (secret, form = {}) =>
      (await post("introspect", { token: "x", ...form }, basic(app.id, secret))).status;
    expect(await statusWith(app.secret.replaceAll("_", "%5F"), { client_id: app.id })).toBe(200);
    expect(await statusWith(app.secret, { client_id: "another" })).toBe(400);
    for (const tail of [":more", "&more", "%"]) expect(await statusWith(app.secret + tail)).toBe(401);
  });

  test("a host app cannot revoke a token that was issued over REST", async () => {
    const { accessToken } = await lanyard.login(noah.email);
    await expect(client.tokenRevocation(host.config, accessToken)).rejects.toMatchObject({ error: "invalid_grant" });
    expect(await isActive(accessToken)).toBe(true);
  });

  test("userinfo takes the token in a form or in the header, but not in both", async () => {
    const { access_token } = (await logIn(noah)).tokens;
    expect((await (await post("userinfo", { access_token })).json()).sub).toBe(noah.id);
    expect((await post("userinfo", { access_token }, { authorization: `Bearer ${access_token}` })).status).toBe(400);
    expect((await fetch(`${lanyard.url}/oidc/userinfo?access_token=${access_token}`)).status).toBe(401);
  });
});

describe("logging out", () => {
  const logoutUrl = ({ id_token }, parameters = {}) =>
    client.buildEndSessionUrl(host.config, { id_token_hint: id_token, ...parameters });

  test("with another login's ID token, the browser's own user is asked", async () => {
    const [noahs, zoes] = [await logIn(noah), await logIn(zoe)];
    const question = await zoes.browser.go(
      logoutUrl(noahs.tokens, { post_logout_redirect_uri: WITH_QUERY, state: "s" }),
    );
    expect(question.html).toContain("Log out of Lanyard?");
    expect(question.html).not.toContain(noahs.tokens.id_token);
    expect([await isActive(noahs.tokens.access_token), await isActive(zoes.tokens.access_token)]).toEqual([
      false,
      true,
    ]);
    expect((await zoes.browser.submit(question, {})).next.href).toBe(`${WITH_QUERY}&state=s`);
    expect(await isActive(zoes.tokens.access_token)).toBe(false);
  });

  test("a consultant who acts as a member leaves the tenant, and the member stays logged in", async () => {
    const [noahs, consultants] = [await logIn(noah), await actingAsNoah()];
    expect((await consultants.browser.go(logoutUrl(consultants.tokens))).html).toContain("You have left the tenant");
    expect(await isActive(consultants.tokens.access_token)).toBe(false);
    expect(await isActive(noahs.tokens.access_token)).toBe(true);
  });

  test("a form posted from the host's site, which brings no cookie, ends as a link does", async () => {
    const [noahs, zoes, consultants] = [await logIn(noah), await logIn(zoe), await actingAsNoah()];
    const postFromHost = (browser, { id_token }) =>
      browser.go("/oidc/logout", {
        method: "POST",
        body: new URLSearchParams({ id_token_hint: id_token, post_logout_redirect_uri: HOME, state: "s" }),
        headers: { cookie: "", origin: "https://crm.example" },
      });
    expect((await postFromHost(zoes.browser, noahs.tokens)).html).toContain("Log out of Lanyard?");
    for (const { browser, tokens } of [zoes, consultants]) {
      const { sid } = tokens.claims();
      expect((await browser.go(`/oidc/logout/done?sid=${sid}`)).html).toContain("Log out of Lanyard?");
      expect((await postFromHost(browser, tokens)).next.href).toBe(`${HOME}?state=s`);
      expect(await isActive(tokens.access_token)).toBe(false);
    }
  });

  test("a host whose own session outlasted Lanyard's still gets its user back", async () => {
    const { browser, tokens } = await logIn(noah);
    lanyard.clock.advance(30 * DAY);
    const page = await browser.go(logoutUrl(tokens, { post_logout_redirect_uri: HOME }));
    lanyard.clock.advance(-30 * DAY);
    expect(page.next?.href).toBe(HOME);
  });
});
