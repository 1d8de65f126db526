import { hash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeJwt } from "jose";
import { TOTP } from "otpauth";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { verifyDatabase } from "../../../server/audit/verify-database.ts";
import { verifyExport } from "../../../server/audit/verify-export.ts";
import { checkBackup } from "../../../server/backup/restore.ts";
import { openDatabase } from "../../../server/db/database.ts";
import { VERSION } from "../../../server/package-root.ts";
import { DAY, MINUTE } from "../../../server/time.ts";
import { webhooks } from "../../../server/webhooks/tables.ts";
import { createSsoBrowser } from "../../support/identity-provider.ts";
import { WHY } from "../../support/lanyard.ts";
import { loggedInBrowser, stockClient } from "../../support/oidc.ts";
import { createPageClient } from "../../support/page-client.ts";
import { openRelease } from "./open-release.ts";
import { releases } from "./releases.ts";
import { tablesOf, triggersOf } from "./schema.ts";

test("this version has its fixtures", () => {
  expect(releases(), "Run `npm run release:database` and `npm run release:openapi`").toContain(VERSION);
});

// In order: the later tests move the clock on.
describe.each(releases())("the database of %s", (version) => {
  let lanyard, held, neighbours;
  const logIn = (email, more = {}) => lanyard.api().auth.login.mutate({ email, password: held.password, ...more });
  const asAdmin = async () => lanyard.api((await logIn(held.admin.email, held.admin)).session);

  beforeAll(async () => {
    lanyard = await openRelease(version);
    ({ held, neighbours } = lanyard);
  });
  afterAll(() => lanyard?.close());

  test("has rows in every table, and after migrating has them all, in today's tables", async () => {
    for (const [table, count] of Object.entries(lanyard.rows.stored)) {
      expect(count, table).toBeGreaterThan(0);
      expect(lanyard.rows.migrated[table], table).toBeGreaterThanOrEqual(count);
    }
    const fresh = join(lanyard.folder, "fresh.db");
    await (await openDatabase({ ...lanyard.services.config, databaseUrl: `file:${fresh}` }, Date.now)).close();
    expect(tablesOf(lanyard.path)).toEqual(tablesOf(fresh));
    expect(triggersOf(lanyard.path)).toEqual(triggersOf(fresh));
  });

  test("passes the checks of a restore, with every event", async () => {
    expect(await checkBackup(lanyard.services.config, lanyard.backup)).toBe(lanyard.rows.stored.events);
  });

  test("gives its API key the same login log, with the erased person still erased", async () => {
    const { body } = await lanyard.rest("GET", "/logins", { bearer: held.apiKey });
    expect(body.items).toMatchObject(held.logins);
    expect(body.items).toContainEqual(expect.objectContaining({ consultantId: "erin", reason: null }));
    await expect(logIn("erin@vendor.example")).rejects.toThrow("wrong");
  });

  test("goes on with a live visit, which still knows its consultant and its changes", async () => {
    const { accessToken } = await lanyard.api().auth.refresh.mutate({ refreshToken: held.refreshToken });
    expect(decodeJwt(accessToken)).toMatchObject({ sid: held.visitId, sub: "max", act: { sub: "casey" } });
    const { changes } = lanyard.api(accessToken);
    expect((await changes.list.query({ target: held.change.target })).items).toMatchObject([held.change]);
    expect(await changes.report.mutate({ events: [held.change] })).toEqual({ stored: 0, duplicates: 1 });
  });

  test("lets a waiting request be approved, and the host app redeem the visit", async () => {
    const prepare = () => lanyard.api(held.sessions.casey).visits.prepare.mutate({ tenantId: "birch", ...WHY });
    await expect(prepare()).rejects.toThrow(/approv/);
    await lanyard.api(held.sessions.ada).accessRequests.approve.mutate({ id: held.waitingRequestId });
    const browser = await loggedInBrowser(lanyard, "casey@vendor.example", held.password);
    // The host app's library checks the ID token's expiry by the system's clock.
    vi.setSystemTime(lanyard.clock.now());
    onTestFinished(() => void vi.useRealTimers());
    const tokens = await (await stockClient(lanyard, held.hostApp)).follow(browser, await prepare());
    expect(decodeJwt(tokens.access_token)).toMatchObject({ sub: "casey", tenant_id: "birch" });
  });

  test("finds its archived file and gives it whole, and opens Drive with its stored secrets", async () => {
    const { session } = await logIn("casey@vendor.example");
    const { accessToken } = await lanyard.api(session).tenants.signIn.mutate({ id: "alder", ...WHY });
    const { id, topic, path, sha256 } = held.archived;
    const { documents } = lanyard.api(accessToken);
    expect((await documents.archive.list.query({ topic, query: "renewed" })).items).toMatchObject([{ id, sha256 }]);
    const file = await fetch(lanyard.url + path, { headers: { authorization: `Bearer ${accessToken}` } });
    expect(hash("sha256", await file.text())).toBe(sha256);

    // The new simulator knows only the refresh token, which it takes only with the client's secret.
    neighbours.drive.oauth.refreshTokens.set(held.driveRefreshToken, held.driveGrant);
    const other = { provider: "google-drive", topic: { ...topic, id: "2", name: "Another" } };
    await documents.add.mutate({ ...other, title: "After the upgrade", kind: "document" });
    expect((await documents.list.query(other)).items).toMatchObject([{ title: "After the upgrade" }]);
  });

  test("has its webhook's URL encrypted", async () => {
    const { url } = neighbours.receiver;
    expect(JSON.stringify(await lanyard.services.db.read.select().from(webhooks))).not.toContain(url);
    expect((await (await asAdmin()).webhooks.list.query({})).items).toMatchObject([{ url }]);
  });

  test("finishes what was waiting: logout notice, webhook, mail and import", async () => {
    lanyard.clock.advance(20 * MINUTE);
    const { hostApp, receiver, mailbox } = neighbours;
    const visitIds = () => hostApp.logoutTokens.map((token) => decodeJwt(token).sid);
    await expect.poll(visitIds).toContain(held.endedVisitId);

    await expect.poll(() => receiver.taken.length).toBeGreaterThan(0);
    const [{ headers, body }] = receiver.taken;
    const sentAt = new Date(headers["webhook-timestamp"] * 1000);
    expect(headers).toMatchObject({
      authorization: "Bearer sample",
      "webhook-signature": new Webhook(held.webhookSecret).sign(headers["webhook-id"], sentAt, body),
    });

    await expect.poll(() => mailbox.mails.map(({ text }) => text).join()).toContain(held.passwordLink);
    const page = await createPageClient(lanyard.url).go(held.passwordLink);
    expect(page).toMatchObject({ status: 200, html: expect.stringContaining("ivy@vendor.example") });

    const admin = await asAdmin();
    await expect.poll(async () => (await admin.directory.listTenants.query({ name: "Cedar" })).total).toBe(1);
  });

  test("a year later, takes passwords, authenticator codes, recovery codes and single sign-on", async () => {
    lanyard.clock.advance(365 * DAY);
    const { secret, recoveryCodes } = held.authenticator;
    await expect(logIn("robin@vendor.example")).rejects.toMatchObject({ data: { errorCode: "totp_required" } });
    for (const code of [new TOTP({ secret }).generate({ timestamp: lanyard.clock.now() }), recoveryCodes[0]])
      expect(await logIn("robin@vendor.example", { code })).toHaveProperty("session");

    // Under another email, so that only the stored identity can find the user.
    neighbours.identityProvider.accounts["robin-at-id"] = { email: "renamed@vendor.example", email_verified: true };
    const browser = createSsoBrowser(lanyard.url);
    await browser.logIn("robin-at-id");
    expect((await browser.call("GET /auth/me")).body.user.id).toBe("robin");
  });

  test("still verifies, and continues the export that the customer took from that release", async () => {
    const verified = (text, expectations) => {
      writeFileSync(join(lanyard.folder, "export.jsonl"), text);
      return verifyExport(join(lanyard.folder, "export.jsonl"), expectations);
    };
    const keys = (await lanyard.api().audit.keys.query()).keys.map(({ x }) => x);
    const earlier = await verified(held.exportOfAlder, { keys });
    const { body } = await lanyard.rest("GET", "/tenants/alder/audit/export", { bearer: held.apiKey });
    expect((await verified(body, { keys, continues: [earlier] })).seq).toBeGreaterThan(earlier.seq);
    expect(await verifyDatabase(lanyard.services.db.heavy, [earlier])).toMatchObject({ whole: true });
  });
});
