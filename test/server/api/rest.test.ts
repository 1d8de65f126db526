import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { FILE_ROUTES } from "../../../server/api/file-routes.ts";
import { proceduresOf } from "../../../server/api/rest.ts";
import { appRouter } from "../../../server/router.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { ADMIN, startLanyard } from "../../support/lanyard.ts";
import { loggedInBrowser, stockClient } from "../../support/oidc.ts";

let lanyard;

beforeAll(async () => {
  lanyard = await startLanyard();
});
afterAll(() => lanyard.close());

describe("errors have a code and a message", () => {
  const post = async (body) => {
    const response = await fetch(`${lanyard.url}/api/auth/login`, { method: "POST", body, duplex: "half" });
    return { status: response.status, ...(await response.json()) };
  };

  test.each([
    ["broken JSON", "{", "body: Must be valid JSON"],
    ["an array", "[]", "body: Must be a JSON object"],
    ["a wrong type", '{"email": 1, "password": ""}', "email: "],
  ])("for %s", async (_, body, message) => {
    expect(await post(body)).toMatchObject({
      status: 400,
      code: "bad_input",
      message: expect.stringContaining(message),
    });
  });

  test("for a body over the limit, also one of unknown length", async () => {
    const body = " ".repeat(LIMITS.bodyBytes + 1);
    expect(await post(new Blob([body]).stream())).toMatchObject({ status: 413, code: "too_large" });
    expect(await post(body)).toMatchObject({ status: 413, code: "too_large" });
  });

  test("for an unknown route and a missing credential", async () => {
    expect(await lanyard.rest("GET", "/nothing")).toMatchObject({ status: 404, body: { code: "not_found" } });
    const { status, headers, body } = await lanyard.rest("GET", "/tenants");
    expect([status, headers.get("www-authenticate"), body.code]).toEqual([
      401,
      'Bearer realm="Lanyard"',
      "unauthenticated",
    ]);
  });
});

test("a NUL in a page's parameters is never a server error, nor cut to match something else", async () => {
  const app = await lanyard.addHostApp();
  const host = await stockClient(lanyard, app);
  const browser = await loggedInBrowser(lanyard, ADMIN.email, ADMIN.password);
  expect((await browser.go((await host.begin({ client_id: `${app.id}\0x` })).url)).status).toBe(400);
  const page = await browser.go((await host.begin({ login_hint: "\0" })).url);
  expect((await browser.submit(page, { step: "search", search: "a\0b" })).html).toContain("No tenant matches");
});

test("the OpenAPI document has every REST route, and refers to nothing that it lacks", async () => {
  const { body: document } = await lanyard.rest("GET", "/openapi.json");
  const served = proceduresOf(appRouter).flatMap(([, { _def }]) => _def.meta.openapi ?? []);
  expect(served.map(({ method, path }) => `${method} ${path}`)).toContain("POST /tenants/{id}/sign-in");
  for (const { method, path, protect } of served) {
    const operation = document.paths[path][method.toLowerCase()];
    expect(operation.summary, path).toBeTruthy();
    expect(Boolean(operation.security), path).toBe(protect);
  }
  for (const path of Object.keys(FILE_ROUTES)) {
    const method = Object.keys(document.paths[path])[0].toUpperCase();
    expect((await lanyard.rest(method, path.replace(/\{\w+\}/, "users"))).status, path).toBe(401);
  }
  const referred = [...JSON.stringify(document).matchAll(/"#\/components\/schemas\/([^"]+)"/g)].map(([, name]) => name);
  expect(Object.keys(document.components.schemas)).toEqual(expect.arrayContaining(referred));
  expect(document.servers).toEqual([{ url: `${lanyard.url}/api` }]);
});
