import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { createBaseApp } from "./api/base-app.ts";
import { securityHeaders } from "./api/security-headers.ts";
import { createApp } from "./app.ts";
import { type Config, listeningUrl, StartupError } from "./config.ts";
import { startJobs } from "./jobs/runner.ts";
import { JOBS } from "./jobs/schedule.ts";
import { limitingRefusals } from "./rates/callers.ts";
import { createRateLimiter, NO_LIMITS } from "./rates/limiter.ts";
import { type Clock, openStorage, type Services } from "./services.ts";
import { ensureFirstAdmin } from "./setup/first-admin.ts";
import { sealPlainUrls } from "./webhooks/sealed.ts";

const SHUTDOWN_GRACE_MS = 10_000;
// Longer than the usual 60 s of a load balancer, which would otherwise send a request on a closing connection.
const KEEP_ALIVE_MS = 75_000;

export interface RunningServer {
  url: string;
  /** The port that it listens on, which `url` need not name. */
  port: number;
  services: Services;
  /** Only while there is no admin. */
  setupLink: string | undefined;
  close(): Promise<void>;
}

export async function startServer(config: Config, options: { now?: Clock } = {}): Promise<RunningServer> {
  const storage = await openStorage(config, options.now);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  try {
    await sealPlainUrls(storage);
    const setupToken = await ensureFirstAdmin(storage);
    const port = await listen(server, config);
    const rates = config.rateLimits ? createRateLimiter(storage.db, storage.now) : NO_LIMITS;
    const url = config.url ?? listeningUrl(config.host, port);
    const services = { ...storage, db: limitingRefusals(storage.db, rates), rates, url };
    const addHeaders = securityHeaders(services.url);
    const handle = getRequestListener(createBaseApp(services).route("/", createApp(services)).fetch);
    server.on("request", (request, response) => {
      addHeaders(response);
      // A busy connection is never idle, so it is told to leave.
      if (!server.listening) response.setHeader("connection", "close");
      void handle(request, response);
    });
    const stopJobs = startJobs(services, JOBS);
    let closing: Promise<void> | undefined;
    const close = (): Promise<void> =>
      (closing ??= Promise.all([stopListening(server), stopJobs()]).then(() => storage.db.close()));
    const setupLink = setupToken && `${services.url}/setup?token=${setupToken}`;
    return { url: services.url, port, services, setupLink, close };
  } catch (error) {
    server.close();
    await storage.db.close();
    throw error;
  }
}

async function listen(server: Server, { host, port }: Config): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    throw new StartupError(
      `LANYARD_HOST, LANYARD_PORT: Cannot listen on ${host}:${port} (${(error as NodeJS.ErrnoException).code})`,
    );
  }
}

/** Requests under way are answered first. */
async function stopListening(server: Server): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  const sweep = setInterval(() => server.closeIdleConnections(), 20);
  const force = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS);
  await closed;
  clearInterval(sweep);
  clearTimeout(force);
}
