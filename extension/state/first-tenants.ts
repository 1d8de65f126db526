import type { Personal, TenantListing } from "./types.ts";

/** More rows than the popup has room for. */
const FIRST_TENANTS = 20;

export function favouriteIdsOf({ pinnedIds, recentIds }: Personal): string[] {
  return [...pinnedIds, ...recentIds];
}

/** All that the list's first screen can show before anything is typed. */
export function firstTenantsOf({ items, total }: TenantListing, personal: Personal): TenantListing {
  const favourites = new Set(favouriteIdsOf(personal));
  return { items: items.filter(({ id }, index) => index < FIRST_TENANTS || favourites.has(id)), total };
}
