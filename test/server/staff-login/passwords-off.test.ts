import { expect, test } from "vitest";
import { addAuthenticator } from "../../support/accounts.ts";
import { spawnLanyard } from "../../support/command.ts";
import { ADMIN, PASSWORD } from "../../support/lanyard.ts";
import { setUpSso, verified } from "./sso-fixture.ts";

const suite = setUpSso();
const { call, logIn, logInAs, submitPage } = suite;

/** Gives the provider, and the browser in which the admin has logged in through it. */
async function turnPasswordsOff(rules = {}) {
  const provider = await suite.connect();
  const { browser: admin } = await logInAs(provider, "admin", verified(ADMIN));
  expect((await admin.call("PATCH /staff-login", { passwordsOff: true, ...rules })).status).toBe(200);
  return { provider, admin };
}

test("with passwords off, no password path lets staff in, and members go on as before", async () => {
  const { lanyard } = suite;
  const tenant = await lanyard.addTenant();
  const [consultant, member] = [await lanyard.addConsultant({ allTenants: true }), await lanyard.addUser()];
  const visit = await lanyard.signIn(consultant.session, tenant.id);
  const { url } = (await call(`POST /users/${consultant.id}/password-link`)).body;
  const { admin, provider } = await turnPasswordsOff();

  expect([await suite.isLoggedIn(consultant.session), await suite.isLive(visit)]).toEqual([false, false]);
  expect((await logIn(consultant.email)).body.code).toBe("passwords_off");
  expect((await submitPage("/login", { email: consultant.email, password: PASSWORD })).page.status).toBe(403);
  expect((await fetch(url, { method: "POST", body: "password=long-enough" })).status).toBe(403);
  expect((await admin.call(`POST /users/${consultant.id}/password-link`)).status).toBe(409);
  expect((await logIn(member.email)).status).toBe(200);

  const { body } = await admin.call("POST /users", { name: "Kim", email: "kim@vendor.example", role: "auditor" });
  expect(body.link).toBeNull();
  expect((await logInAs(provider, "kim", verified(body.user))).user.id).toBe(body.user.id);
  await admin.call("PATCH /staff-login", { passwordsOff: false });
  expect((await logIn(consultant.email)).status).toBe(200);
});

test("an admin cannot lock everyone out", async () => {
  const [id, other] = [await suite.adminId(), await suite.lanyard.addUser()];
  await call(`PUT /users/${other.id}/role`, { role: "admin" });
  await suite.connect();
  expect((await call("PATCH /staff-login", { passwordsOff: true })).status).toBe(409);

  const { admin, provider } = await turnPasswordsOff();
  for (const [route, body] of [
    ["DELETE /staff-login/sso"],
    ["PUT /staff-login/sso", { ...provider.settings, clientId: "mistyped" }],
    ["PUT /staff-login/sso", (await suite.startProvider()).settings],
    [`DELETE /users/${id}/sso-identity`],
    [`POST /users/${id}/deactivate`],
  ]) {
    expect((await admin.call(route, body)).status, route).toBe(409);
  }
  expect((await admin.call("PUT /staff-login/sso", provider.settings)).status).toBe(200);
});

test("single sign-on stays while it is the only way in for every admin", async () => {
  const provider = await suite.connect();
  const { user } = (await call("POST /users", { name: "Kim", email: "kim@vendor.example", role: "admin" })).body;
  const { browser } = await logInAs(provider, "kim", verified(user));
  expect((await call(`POST /users/${await suite.adminId()}/deactivate`)).status).toBe(200);
  expect((await browser.call("DELETE /staff-login/sso")).body.code).toBe("last_admin");
});

test("recover-admin lets an admin in when the provider is down and their app is lost", async () => {
  const { lanyard } = suite;
  const consultant = await lanyard.addConsultant();
  await addAuthenticator(lanyard, lanyard.adminSession, ADMIN.password);
  (await turnPasswordsOff({ totpRequired: true })).provider.close();
  const settings = { LANYARD_DATA_DIR: lanyard.dataDir, LANYARD_PORT: String(lanyard.port) };
  const recover = (email) => spawnLanyard(["recover-admin", email], settings).exited;

  expect(await recover(consultant.email)).toMatchObject({ code: 1, output: expect.stringContaining(ADMIN.email) });
  const [url] = /http\S+/.exec((await recover(ADMIN.email.toUpperCase())).output);
  const { browser } = await submitPage(url, { password: "a newer sample password" });
  expect(await suite.emailOf(browser)).toBe(ADMIN.email);
  expect((await fetch(url)).status).toBe(403);
  expect((await logIn(consultant.email)).body.code).toBe("passwords_off");

  await browser.go("/api/staff-login", { method: "PATCH", body: JSON.stringify({ passwordsOff: false }) });
  expect((await logIn(ADMIN.email, { password: "a newer sample password" })).body.code).toBe("totp_setup_required");
  expect(await lanyard.events({ action: "admin.recover" })).toHaveLength(1);
});

test("recover-admin gives a path where it cannot know the server's port", async () => {
  const { dataDir, url } = suite.lanyard;
  const settings = { LANYARD_DATA_DIR: dataDir, LANYARD_PORT: "0" };
  const { output } = await spawnLanyard(["recover-admin", ADMIN.email], settings).exited;
  expect(output).toContain("LANYARD_PORT is 0");
  expect((await fetch(url + / (\/\S+)/.exec(output)[1])).status).toBe(200);
});
