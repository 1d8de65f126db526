import type { Db } from "../db/orm.ts";
import { listMemberTenants } from "../visits/enterable.ts";
import { allHostApps } from "./queries.ts";
import type { MemberLink } from "./schemas.ts";

/** The addresses of a user's tenants. Those with no URL of their own share one link, named after the host app. */
export async function listMemberLinks(db: Db, userId: string): Promise<{ items: MemberLink[] }> {
  const [app] = await allHostApps(db);
  const shared = app && { name: app.name, url: new URL("/", app.loginUrl).href };
  const links = new Map<string, MemberLink>();
  for (const { name, url } of await listMemberTenants(db, userId)) {
    const link = url === null ? shared : { name, url };
    if (link && !links.has(link.url)) links.set(link.url, link);
  }
  return { items: [...links.values()] };
}
