export const BASE_PATH = "/console";

export type Query = Record<string, string | undefined>;

/** A path with its query, leaving out empty values. */
export function withQuery(path: string, query: Query): string {
  const search = new URLSearchParams(Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : [])));
  return search.size > 0 ? `${path}?${search}` : path;
}

export function consoleHref(path: string, query: Query = {}): string {
  return withQuery(BASE_PATH + path, query);
}

export const tenantHref = (id: string): string => consoleHref(`/tenants/${encodeURIComponent(id)}`);
export const consultantHref = (id: string): string => consoleHref(`/consultants/${encodeURIComponent(id)}`);
export const userHref = (id: string): string => consoleHref(`/users/${encodeURIComponent(id)}`);
export const visitHref = (id: string): string => consoleHref(`/visits/${encodeURIComponent(id)}`);
export const yourTenantHref = (id: string): string => consoleHref(`/your-tenant/${encodeURIComponent(id)}`);
