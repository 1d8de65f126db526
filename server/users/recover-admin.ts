import { parseArgs } from "node:util";
import { normalizeEmail } from "../../shared/text.ts";
import { SYSTEM } from "../audit/draft.ts";
import { listeningUrl, loadConfig, StartupError } from "../config.ts";
import { requireExistingDatabase } from "../db/database.ts";
import { users } from "../directory/tables.ts";
import { openStorage } from "../services.ts";
import { isActiveAdmin } from "./last-admin.ts";
import { createPasswordLink } from "./password-links.ts";

/** Changes nothing until the link is used, so it is safe to run beside the server, and to run twice. */
export async function runRecoverAdmin(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, options: {}, allowPositionals: true });
  const [email] = positionals;
  if (email === undefined || positionals.length > 1) throw new StartupError("Usage: lanyard recover-admin EMAIL");
  const config = loadConfig(process.env);
  requireExistingDatabase(config);
  // With port 0, the server has one that only it knows.
  const origin = config.url ?? (config.port === 0 ? "" : listeningUrl(config.host, config.port));
  const { db } = await openStorage(config);
  try {
    const { url } = await db.write(async (tx) => {
      const admins = await tx.select().from(users).where(isActiveAdmin).orderBy(users.email);
      const admin = admins.find((candidate) => candidate.email === normalizeEmail(email));
      if (admin) return createPasswordLink(tx, origin, admin, "recovery", SYSTEM);
      throw new StartupError(
        admins.length > 0
          ? `${email} is not an active admin. These are:\n${admins.map((other) => `  ${other.email}`).join("\n")}`
          : "This database has no admin. Run the command with the same LANYARD_ settings as the server.",
      );
    });
    console.log(`Open this link to set a new password and log in. It works once, for an hour.\n\n  ${url}\n`);
    if (!origin) console.log("LANYARD_PORT is 0, so put the address that the server printed at its start in front.");
  } finally {
    await db.close();
  }
}
