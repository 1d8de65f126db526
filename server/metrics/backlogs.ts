import { gt } from "drizzle-orm";
import type { Db } from "../db/orm.ts";
import { mailOutbox } from "../mail/tables.ts";
import { logoutNotices } from "../oidc/tables.ts";
import { liveAt } from "../visits/live.ts";
import { visits } from "../visits/tables.ts";
import { webhooks } from "../webhooks/tables.ts";

/** Counted in the database at each scrape, so every node gives the same figures. */
export const BACKLOGS: { name: string; help: string; count(db: Db, now: number): PromiseLike<number> }[] = [
  {
    name: "lanyard_live_visits",
    help: "Visits under way",
    count: (db, now) => db.$count(visits, liveAt(now)),
  },
  {
    name: "lanyard_pending_logout_notices",
    help: "Ended visits of which a host app has not been told yet",
    count: (db) => db.$count(logoutNotices),
  },
  { name: "lanyard_pending_mails", help: "Mails not yet sent", count: (db) => db.$count(mailOutbox) },
  {
    name: "lanyard_failing_webhooks",
    help: "Webhooks whose last delivery failed",
    count: (db) => db.$count(webhooks, gt(webhooks.failures, 0)),
  },
];
