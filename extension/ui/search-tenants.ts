import { foldForSearch } from "../../shared/text.ts";
import type { Tenant } from "../state/types.ts";

function holdsAll(key: string, words: string[]): boolean {
  for (const word of words) if (!key.includes(word)) return false;
  return true;
}

/**
 * The tenants whose name holds every word of the query, or whose id is the query. An exact name or id comes first, then
 * the favourites in their order, then names that start with the query, then the rest as listed.
 */
export function searchTenants(tenants: readonly Tenant[], query: string, favouriteIds: readonly string[]): Tenant[] {
  const [id, folded] = [query.trim(), foldForSearch(query)];
  const words = folded ? folded.split(" ") : [];
  const favourite = new Set(favouriteIds);
  const [exact, favourites, starting, rest]: [Tenant[], Tenant[], Tenant[], Tenant[]] = [[], [], [], []];
  for (const tenant of tenants) {
    if (folded && (tenant.key === folded || tenant.id === id)) exact.push(tenant);
    else if (!holdsAll(tenant.key, words)) continue;
    else if (favourite.has(tenant.id)) favourites.push(tenant);
    else (tenant.key.startsWith(folded) ? starting : rest).push(tenant);
  }
  favourites.sort((left, right) => favouriteIds.indexOf(left.id) - favouriteIds.indexOf(right.id));
  return exact.concat(favourites, starting, rest);
}
