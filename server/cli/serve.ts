import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { loadConfig } from "../config.ts";
import { startServer } from "../start.ts";

export async function runServe(args: string[]): Promise<void> {
  parseArgs({ args, options: {} });
  // On a large machine, V8 would let garbage grow to three times the live heap before it collects.
  setFlagsFromString("--heap-growing-percent=50");
  const server = await startServer(loadConfig(process.env));
  const { log } = server.services;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    // Not `once`: under npm, one Ctrl-C arrives twice.
    process.on(signal, async () => {
      log.info({ signal }, "Stopping");
      await server.close();
      log.info("Stopped");
    });
  }
  console.log(`Lanyard is ready at ${server.url}`);
  if (server.setupLink)
    console.log(`\nCreate the first admin with this link. It works once, for 24 hours.\n\n  ${server.setupLink}\n`);
}
