import { get } from "idb-keyval";
import { browser } from "wxt/browser";
import type { Connection, Personal, Status, Tenant, TenantListing, View } from "./types.ts";

// Only the worker writes. The popup reads the stores itself, so that it never waits for the worker to start.
// Nothing is in storage.local, which scripts injected into host pages can read and write.

export const NO_STATUS: Status = {
  account: null,
  visit: null,
  pastVisits: [],
  requests: [],
  outage: null,
  missingOrigins: [],
};

export async function readStatus(): Promise<Status> {
  return (await browser.storage.session.get<{ status?: Status }>("status")).status ?? NO_STATUS;
}

export async function readConnection(): Promise<Connection | null> {
  return (await get<Connection>("connection")) ?? null;
}

export async function readPersonal(): Promise<Personal | null> {
  return (await get<Personal>("personal")) ?? null;
}

/** Null until the first list has arrived. It is kept as JSON, which reads faster than as many objects. */
export async function readTenants(): Promise<TenantListing | null> {
  const items: Tenant[] | null = JSON.parse((await get<string>("tenants")) ?? "null");
  return items && { items, total: items.length };
}

/** Quick however long the list is. Null also for a list that an earlier version stored, until it is next refreshed. */
export async function readFirstTenants(): Promise<TenantListing | null> {
  return (await get<TenantListing>("first-tenants")) ?? null;
}

export async function readView(): Promise<View> {
  const [status, connection, personal] = await Promise.all([readStatus(), readConnection(), readPersonal()]);
  return { ...status, connection, personal };
}
