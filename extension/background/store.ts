import { delMany, getMany, set, setMany } from "idb-keyval";
import { browser } from "wxt/browser";
import { LanyardError } from "../../shared/errors.ts";
import { type Change, ignoreFailure } from "../messages.ts";
import { favouriteIdsOf, firstTenantsOf } from "../state/first-tenants.ts";
import { NO_STATUS, readPersonal, readStatus, readTenants } from "../state/read.ts";
import type { Account, Connection, PageFacts, Personal, Status, Tenant } from "../state/types.ts";
import { showBadge } from "./badge.ts";
import { hostTabs } from "./tabs.ts";

// The worker can be stopped at any moment, so it keeps nothing in variables.

/** Writes take turns, so that a late answer cannot bring back what a logout has wiped. */
function inTurn(write: () => Promise<void>): Promise<void> {
  return navigator.locks.request("store", write);
}

async function announce(changed: Change): Promise<void> {
  // Sending fails when nobody listens.
  browser.runtime.sendMessage({ changed }).catch(ignoreFailure);
  // Scripts in host pages, and in Firefox the sidebar too, hear only what is sent to their tab.
  for (const { id } of await hostTabs()) browser.tabs.sendMessage(id, { changed }).catch(ignoreFailure);
}

/** In memory only, and out of reach of scripts in host pages. */
export async function readCredential(): Promise<string | undefined> {
  return (await browser.storage.session.get<{ credential?: string }>("credential")).credential;
}

async function writeStatus(status: Status): Promise<void> {
  await browser.storage.session.set({ status });
  await showBadge(status);
  await Promise.all([announce("view"), announce("marker")]);
}

export function updateStatus(change: (status: Status) => Partial<Status>): Promise<void> {
  return inTurn(async () => {
    const before = await readStatus();
    const after = { ...before, ...change(before) };
    if (!isSame(before, after)) await writeStatus(after);
  });
}

/** The browser's storage does not keep the order of keys. */
function isSame(left: unknown, right: unknown): boolean {
  if (!left || !right || typeof left !== "object" || typeof right !== "object") return left === right;
  const keys = new Set([...Object.keys(left), ...Object.keys(right)]);
  return [...keys].every((key) => isSame(Reflect.get(left, key), Reflect.get(right, key)));
}

/** Does nothing once the user has logged out. */
export function updateAccountStatus(change: (status: Status) => Partial<Status>): Promise<void> {
  return updateStatus((status) => (status.account ? change(status) : {}));
}

export function updatePersonal(change: (personal: Personal) => Partial<Personal>): Promise<void> {
  return inTurn(async () => {
    const personal = await readPersonal();
    if (!personal) return;
    const after = { ...personal, ...change(personal) };
    if (isSame(personal, after)) return;
    await set("personal", after);
    const tenants = isSame(favouriteIdsOf(personal), favouriteIdsOf(after)) ? null : await readTenants();
    if (tenants) await set("first-tenants", firstTenantsOf(tenants, after));
    await announce("view");
  });
}

export function writeTenants(items: Tenant[]): Promise<void> {
  return inTurn(async () => {
    const [credential, personal] = await Promise.all([readCredential(), readPersonal()]);
    if (!credential || !personal) return;
    const [json, first] = [JSON.stringify(items), firstTenantsOf({ items, total: items.length }, personal)];
    if (isSame([json, first], await getMany(["tenants", "first-tenants"]))) return;
    await setMany([
      ["tenants", json],
      ["first-tenants", first],
    ]);
    await announce("tenants");
  });
}

interface Page extends Partial<PageFacts> {
  /** Set while the tab's sidebar is open. */
  ticket?: string | null;
  /** When the page last named a visit that the server did not confirm. */
  missedAt?: number;
}

/** By tab id. */
export async function readPages(): Promise<Record<number, Page>> {
  return (await browser.storage.session.get<{ pages?: Record<number, Page> }>("pages")).pages ?? {};
}

export function updatePage(tabId: number, change: Page): Promise<void> {
  return inTurn(async () => {
    const [before, { account, pastVisits }] = await Promise.all([readPages(), readStatus()]);
    const page = { ...before[tabId], ...change };
    if ((!account && pastVisits.length === 0) || isSame(before[tabId], page)) return;
    const stillOpen = (await browser.tabs.query({})).flatMap(({ id = -1 }) => (before[id] ? [[id, before[id]]] : []));
    await browser.storage.session.set({ pages: { ...Object.fromEntries(stillOpen), [tabId]: page } });
    await announce("ticket" in change ? "marker" : "page");
  });
}

export async function writeConnection(connection: Connection): Promise<void> {
  await set("connection", connection);
  await announce("view");
}

async function wipeUser(): Promise<void> {
  const { missingOrigins } = await readStatus();
  await Promise.all([delMany(["personal", "tenants", "first-tenants"]), browser.storage.session.clear()]);
  for (const id of Object.keys(await browser.notifications.getAll())) await browser.notifications.clear(id);
  await writeStatus({ ...NO_STATUS, missingOrigins });
  await announce("tenants");
}

export function forgetUser(): Promise<void> {
  return inTurn(wipeUser);
}

interface Login {
  credential: string;
  account: Account;
  /** Nobody asked for it, so it must neither undo a logout nor bring in someone else. */
  isResumed: boolean;
}

export function storeLogin({ credential, account, isResumed }: Login): Promise<void> {
  return inTurn(async () => {
    const userId = account.user.id;
    if ((await readPersonal())?.userId !== userId) {
      if (isResumed) throw new LanyardError("conflict", "The browser is no longer logged in as the same user.");
      await wipeUser();
      await set("personal", {
        userId,
        pinnedIds: [],
        recentIds: [],
        recentReasons: [],
        draft: null,
        followedRequests: {},
      } satisfies Personal);
    }
    await browser.storage.session.set({ credential });
    await writeStatus({ ...(await readStatus()), account, outage: null });
  });
}

/** Keeps the user's habits and typed reason for their next login. A visit never outlives its session. */
export function storeSessionEnd(credential: string): Promise<void> {
  return inTurn(async () => {
    if ((await readCredential()) !== credential) return;
    await browser.storage.session.remove("credential");
    const { visit, pastVisits, ...rest } = await readStatus();
    const ended = visit ? [{ ...visit, endedAt: new Date().toISOString(), endCause: "logged_out" as const }] : [];
    await writeStatus({
      ...rest,
      account: null,
      visit: null,
      pastVisits: [...ended, ...pastVisits],
      requests: [],
      outage: null,
    });
  });
}
