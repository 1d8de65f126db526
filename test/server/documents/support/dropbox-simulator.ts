import { Files } from "../../../../server/demo/simulators/files.ts";
import { OAuthServer } from "../../../../server/demo/simulators/oauth.ts";
import { serveSimulator } from "../../../../server/demo/simulators/server.ts";
import { dropboxRoutes } from "./dropbox-routes.ts";
import { badRequest, rootInfoOf, viewOf } from "./dropbox-tree.ts";

const SCOPES = [
  "account_info.read",
  "files.metadata.read",
  "files.content.read",
  "files.content.write",
  "sharing.read",
];

const asciiJson = (value) =>
  JSON.stringify(value).replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);

async function readArgument(c, { style, takes = [] }) {
  const type = c.req.header("content-type");
  const expected = { upload: "application/octet-stream", download: undefined, rpc: "application/json" }[style ?? "rpc"];
  if (type !== expected) throw badRequest(`Bad HTTP "Content-Type" header: ${type}`);
  const json = style ? c.req.header("dropbox-api-arg") : await c.req.text();
  if (style && /[^ -~]/.test(json)) throw badRequest("Dropbox-API-Arg must be ASCII");
  const argument = JSON.parse(json);
  if ((argument === null) !== (takes.length === 0)) throw badRequest("request body: expected null, or an object");
  const unknown = Object.keys(argument ?? {}).find((name) => !takes.includes(name));
  if (unknown) throw badRequest(`unknown field '${unknown}'`);
  return argument;
}

export async function startDropboxSimulator({ intercept, ...options }) {
  const oauth = new OAuthServer({
    ...options,
    service: "Dropbox",
    scopes: SCOPES,
    accessTokenSeconds: 14_400,
    givesRefreshToken: (query) => query.token_access_type === "offline",
  });
  const state = { files: new Files(), oauth, quirks: {}, mounts: [], teamSpaces: new Map(), sharedLinks: new Map() };

  async function serve(c, route) {
    const grant = oauth.grantOf(c);
    if (!grant) {
      const held = oauth.accessTokens.get(c.req.header("authorization")?.slice("Bearer ".length));
      return c.json(
        { error: { ".tag": held && !held.grant.isRevoked ? "expired_access_token" : "invalid_access_token" } },
        401,
      );
    }
    if (route.scope && !grant.scopes.includes(route.scope)) {
      return c.json({ error: { ".tag": "missing_scope", required_scope: route.scope } }, 401);
    }
    const root = JSON.parse(c.req.header("dropbox-api-path-root") ?? "null")?.root;
    const rootInfo = rootInfoOf(state, grant.user);
    if (root && root !== rootInfo.root_namespace_id)
      return c.json({ error: { ".tag": "invalid_root", invalid_root: rootInfo } }, 422);
    const argument = await readArgument(c, route);
    const content = route.style === "upload" ? Buffer.from(await c.req.arrayBuffer()) : undefined;
    const answer = route.run(viewOf(state, grant.user, root === "1"), argument, { grant, content });
    if (route.style !== "download") return c.json(answer);
    return c.body(answer.content, 200, { "Dropbox-API-Result": asciiJson(answer.result) });
  }

  const simulator = await serveSimulator((app) => {
    app.use(intercept);
    app.on(["GET", "POST"], "/www.dropbox.com/oauth2/authorize", (c) => oauth.authorize(c));
    app.post("/api.dropboxapi.com/oauth2/token", (c) => oauth.token(c));
    for (const [name, route] of Object.entries(dropboxRoutes(state))) {
      app.post(`/${route.host ?? "api"}.dropboxapi.com/2/${name}`, (c) => serve(c, route));
    }
    app.notFound((c) => c.text(`Unknown API function: ${c.req.path}`, 400));
  });
  return { ...simulator, ...state };
}
