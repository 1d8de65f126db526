import { exportJWK, generateKeyPair } from "jose";
import { expect, test } from "vitest";
import { providerInputSchema } from "../../../server/sso/schemas.ts";
import { ssoProviders } from "../../../server/sso/tables.ts";
import { CLIENT, createSsoBrowser } from "../../support/identity-provider.ts";
import { ADMIN, startLanyard } from "../../support/lanyard.ts";
import { stockClient } from "../../support/oidc.ts";
import { createPageClient } from "../../support/page-client.ts";
import { setUpSso, verified } from "./sso-fixture.ts";

const suite = setUpSso();
const { call, logInAs } = suite;

const DISCOVERY = "/.well-known/openid-configuration";

test.each([
  ["in userinfo", {}, {}, { email_verified: true }],
  [
    "in the ID token",
    { conformIdTokenClaims: false, features: { userinfo: { enabled: false }, devInteractions: { enabled: false } } },
    {},
    { xms_edov: true },
  ],
  [
    "with HTTP Basic",
    { client: { token_endpoint_auth_method: "client_secret_basic" } },
    { clientAuthentication: "client_secret_basic" },
    { email_verified: "true" },
  ],
])("staff are matched on a verified email, %s", async (_, options, settings, flag) => {
  const provider = await suite.connect(options, settings);
  expect((await logInAs(provider, "s1", { email: ADMIN.email.toUpperCase(), ...flag })).user?.email).toBe(ADMIN.email);
  expect((await suite.lanyard.events({ action: "session.start" })).at(-1).details).toEqual({ method: "sso" });
});

test("after the first login the subject counts and the email does not, until an admin unlinks it", async () => {
  const provider = await suite.connect();
  const casey = await suite.lanyard.addConsultant();
  const first = await logInAs(provider, "casey", verified(casey));
  expect((await logInAs(provider, "casey", verified(ADMIN))).user.id).toBe(casey.id);
  expect((await logInAs(provider, "successor", verified(casey))).page.html).toContain("linked to another account");

  await call(`DELETE /users/${casey.id}/sso-identity`);
  expect((await first.browser.call("GET /auth/me")).status).toBe(401);
  expect((await logInAs(provider, "successor")).user.id).toBe(casey.id);
  await call(`POST /users/${casey.id}/deactivate`);
  expect((await logInAs(provider, "successor")).page.status).toBe(403);
});

test("an unverified email, a look-alike, a stranger and a member are refused and recorded", async () => {
  const provider = await suite.connect();
  await suite.lanyard.addConsultant({ email: "kim@vendor.example" });
  const claims = [
    { email: ADMIN.email, email_verified: false },
    { email: ADMIN.email, email_verified: "false" },
    { email: ADMIN.email },
    verified({ email: "\u212Aim@vendor.example" }),
    verified({ email: "stranger@vendor.example" }),
    verified(await suite.lanyard.addUser()),
  ];
  for (const claim of claims)
    expect(await logInAs(provider, "s", claim)).toMatchObject({ user: undefined, page: { status: 403 } });
  const causes = (await suite.lanyard.events({ action: "session.refuse" })).map(({ details }) => details.cause);
  expect(causes).toEqual([...Array(3).fill("unverified_email"), ...Array(3).fill("not_staff")]);
});

test("the provider's answer works once, only in the browser that asked, and leads nowhere else", async () => {
  const provider = await suite.connect();
  provider.accounts.s = verified(ADMIN);
  const [browser, other] = [createSsoBrowser(suite.lanyard.url), createSsoBrowser(suite.lanyard.url)];
  const { next: callback } = await browser.logIn("s", {
    from: "/login/sso?next=//elsewhere.example",
    stopAt: "/callback",
  });
  expect((await other.go(callback)).status).toBe(403);
  await other.go("/login/sso");
  expect((await other.go(callback)).status).toBe(403);
  expect((await browser.go(callback)).next.href).toBe(`${suite.lanyard.url}/console/`);
  expect((await browser.go(callback)).status).toBe(403);
});

test.each([
  [{}, null],
  [{ prompt: "login" }, "login"],
  [{ max_age: "600" }, "login"],
])("when a host app asks with %j, the provider's prompt is %s", async (parameters, prompt) => {
  await suite.connect();
  const { lanyard } = suite;
  const flow = await (await stockClient(lanyard, await lanyard.addHostApp())).begin(parameters);
  const browser = createPageClient(lanyard.url);
  const [link] = /\/login\/sso[^"]*/.exec((await browser.go(flow.url)).html);
  expect((await browser.go(link)).next.searchParams.get("prompt")).toBe(prompt);
});

test("a login begun on one node is finished on another", async () => {
  const provider = await suite.connect();
  provider.accounts.s = verified(ADMIN);
  const { dataDir, url } = suite.lanyard;
  const second = await startLanyard({ LANYARD_DATA_DIR: dataDir, LANYARD_URL: url });
  try {
    const browser = createSsoBrowser(url);
    const { next: callback } = await browser.logIn("s", {
      from: "/login/sso?next=/console/users",
      stopAt: "/callback",
    });
    callback.port = String(second.port);
    expect((await browser.go(callback)).next.href).toBe(`${url}/console/users`);
  } finally {
    await second.close();
  }
});

test("a refusal, a wrong secret, a bad signature and an outage each say what happened", async () => {
  const provider = await suite.connect({}, { clientSecret: "mistyped" });
  expect((await logInAs(provider, "unknown")).page.html).toContain("access_denied");
  expect((await logInAs(provider, "s", verified(ADMIN))).page.html).toContain("invalid_client");

  await call("PUT /staff-login/sso", provider.settings);
  provider.answers["/jwks"] = {
    keys: [{ ...(await exportJWK((await generateKeyPair("RS256")).publicKey)), kid: "sample" }],
  };
  expect(await logInAs(provider, "s")).toMatchObject({
    user: undefined,
    page: { html: expect.stringContaining("signature") },
  });

  await call("PUT /staff-login/sso", provider.settings);
  provider.close();
  expect((await createSsoBrowser(suite.lanyard.url).go("/login/sso")).html).toContain("cannot be reached");
});

test("saving checks the issuer, and keeps the secret sealed and away from another issuer", async () => {
  const [provider, other] = [await suite.startProvider(), await suite.startProvider()];
  const save = async (fields) => (await call("PUT /staff-login/sso", { ...provider.settings, ...fields })).body;
  expect((await save({ issuer: `${provider.issuer}/wrong` })).message).toMatch(/^issuer: .*404/);
  other.answers[DISCOVERY] = { issuer: provider.issuer };
  expect((await save({ issuer: other.issuer })).message).toMatch(/^issuer: .*does not match/);
  expect(await save({ issuer: provider.issuer + DISCOVERY })).toMatchObject({ issuer: provider.issuer });
  expect((await save({ issuer: other.issuer, clientSecret: undefined })).message).toMatch(/^clientSecret: /);

  await save({ name: "Renamed", clientSecret: undefined });
  expect((await logInAs(provider, "s", verified(ADMIN))).user.email).toBe(ADMIN.email);
  const rows = await suite.lanyard.services.db.read.select().from(ssoProviders);
  const seen = [rows, await suite.lanyard.events(), (await call("GET /staff-login")).body];
  expect(JSON.stringify(seen)).not.toContain(CLIENT.clientSecret);
});

test("a new issuer inherits no subject and no session", async () => {
  const { browser } = await logInAs(await suite.connect(), "s1", verified(ADMIN));
  const successor = await suite.connect();
  expect((await browser.call("GET /auth/me")).status).toBe(401);
  expect((await logInAs(successor, "s1", verified({ email: "stranger@vendor.example" }))).user).toBeUndefined();
  expect((await logInAs(successor, "s2", verified(ADMIN))).user.email).toBe(ADMIN.email);
});

test("an issuer on plain http must be on this machine", () => {
  const accepts = (issuer) => providerInputSchema.safeParse({ name: "A", clientId: "a", issuer }).success;
  const issuers = ["https://id.example", "http://localhost:8080/a", "http://id.example", "http://localhost.id.example"];
  expect(issuers.map(accepts)).toEqual([true, true, false, false]);
});

test("someone who stops being staff is logged out, and no longer counts as an approver by their identity", async () => {
  const provider = await suite.connect();
  const { lanyard } = suite;
  const tenant = await lanyard.addTenant();
  const user = await lanyard.addUser({ password: undefined, memberships: [{ tenantId: tenant.id, role: "admin" }] });
  const approvers = async () => (await call(`GET /tenants/${tenant.id}`)).body.approverCount;
  await call(`PUT /users/${user.id}/role`, { role: "admin" });
  const { browser } = await logInAs(provider, "leaver", verified(user));
  expect(await approvers()).toBe(1);

  await call(`PUT /users/${user.id}/role`, { role: null });
  expect((await browser.call("GET /auth/me")).status).toBe(401);
  expect(await approvers()).toBe(0);
});
