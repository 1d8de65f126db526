import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { chromium, type Page } from "playwright-core";
import { expect } from "vitest";
import { expectAccessible, launchWithExtension, screenshot } from "./browser.ts";
import { LOGINS, submitLogin } from "./demo.ts";

const POPUP_SIZE = { width: 384, height: 544 };

/** Gives what `find` finds. Unlike `expect.poll`, it also works in hooks and outside Vitest. */
export async function until<Found>(what: string, find: () => Found | Promise<Found>): Promise<Found> {
  let cause: unknown;
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await pause(50)) {
    try {
      const found = await find();
      if (found) return found;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Waited in vain for ${what}`, { cause });
}

/** A browser with the built extension, not yet set up, and the steps that its user takes. */
export async function launchExtension(demo: { url: string; appUrl: string }) {
  const browser = await launchWithExtension({ args: ["--remote-debugging-port=0"] });
  const { context, extensionUrl } = browser;
  /** Uncaught errors of every page and frame. */
  const errors: string[] = [];
  context.on("weberror", (error) => errors.push(String(error.error().stack)));

  const findPage = (prefix: string) =>
    until(`a tab at ${prefix}`, () => context.pages().findLast((page) => page.url().startsWith(prefix)));

  /** Runs `steps` on the browser's extensions page, and then opens the settings anew. */
  async function restart(steps: (id: string) => Promise<void>) {
    const page = await context.newPage();
    await page.goto("chrome://extensions");
    await page.evaluate(steps, new URL(extensionUrl("")).host);
    await until("the extension", () => page.goto(extensionUrl("options.html")));
    extension.options = page;
  }

  const extension = {
    ...browser,
    errors,
    findPage,
    /** The extension opens its settings when it is installed. */
    options: await findPage(extensionUrl("options.html")),

    async connect() {
      const { options } = extension;
      await options.getByLabel("Server URL").fill(demo.url);
      await options.getByRole("button", { name: "Connect" }).click();
      await options.getByRole("button", { name: "Allow site access" }).waitFor();
      await browser.grantOrigin(`${demo.url}/*`, `${demo.appUrl}/*`);
      await options.getByRole("button", { name: "Allow site access" }).click();
      await options.getByRole("button", { name: "Allow site access" }).waitFor({ state: "detached" });
    },

    /** Presses "Log in" on `from`, and fills in the window that opens. */
    async logIn(email = LOGINS.consultant.email, from: Page = undefined) {
      const page = from ?? extension.options;
      await page.getByRole("button", { name: "Log in" }).click();
      const window = await findPage(`${demo.url}/login`);
      // The window closes as soon as the login is through, which can be before the click has returned.
      await submitLogin(window, email).catch((error) => expect(window.isClosed(), error).toBe(true));
      await page.getByRole("button", { name: "Log in" }).waitFor({ state: "detached" });
    },

    /** The popup's page in a tab of its own, which stays open while a test looks elsewhere. */
    async openPopup() {
      const popup = await context.newPage();
      await popup.setViewportSize(POPUP_SIZE);
      await popup.goto(extensionUrl("popup.html"));
      return popup;
    },

    /** The real popup, over the tab in front. Playwright sees it only through a second connection. */
    async withToolbarPopup(work: (popup: Page) => Promise<unknown>) {
      await (await browser.worker()).evaluate(() => chrome.action.openPopup());
      const [port] = (await readFile(join(browser.profile, "DevToolsActivePort"), "utf8")).split("\n");
      const connection = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
      try {
        const isPopup = (page: Page) => page.url() === extensionUrl("popup.html");
        await work(await until("the popup", () => connection.contexts()[0].pages().find(isPopup)));
      } finally {
        await connection.close();
      }
    },

    /** Gives the host app's tab, once it shows the tenant. */
    async appTab(tenantName: string) {
      const shows = async (page: Page) => {
        const names = page.url().startsWith(demo.appUrl) ? page.getByTestId("tenant").allTextContents() : [];
        // Reading fails while the tab navigates.
        return (await Promise.resolve(names).catch(() => [])).includes(tenantName);
      };
      return until(`a tab in ${tenantName}`, async () => {
        for (const page of context.pages()) if (await shows(page)) return page;
      });
    },

    /** Enters or switches through the popup, and gives the host app's tab. */
    async enter(tenantName: string, reason = "Ticket 4711: the import fails") {
      const popup = await extension.openPopup();
      await pickTenant(popup, tenantName);
      await popup.getByLabel("Reason", { exact: true }).fill(reason);
      await pressAndClose(popup, "Enter");
      return extension.appTab(tenantName);
    },

    /** Works whether or not the worker is running. */
    badge: () => extension.options.evaluate(() => chrome.action.getBadgeText({})),

    /** An alarm that the worker set rings now, so that a test need not wait half a minute for it. */
    hastenAlarm: (name: string) =>
      extension.options.evaluate(async (name) => {
        const { periodInMinutes } = await chrome.alarms.get(name);
        await chrome.alarms.create(name, { when: Date.now(), periodInMinutes });
      }, name),

    /** The ids of the notifications that are showing. */
    notifications: () => extension.options.evaluate(async () => Object.keys(await chrome.notifications.getAll())),

    /** As an update does: the worker, the extension's pages and its session storage go, and open tabs stay. */
    reload: () =>
      restart(async (id) => {
        await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
        await chrome.developerPrivate.reload(id, { failQuietly: true });
      }),

    turnOffAndOn: () =>
      restart(async (id) => {
        for (const isOn of [false, true]) await chrome.management.setEnabled(id, isOn);
      }),

    /** Everything that the extension has stored, anywhere. */
    stored: () =>
      extension.options.evaluate(async () => {
        const done = (request) =>
          new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
        const databases = [];
        for (const { name } of await indexedDB.databases()) {
          const database = await done(indexedDB.open(name));
          for (const store of database.objectStoreNames) {
            databases.push(await done(database.transaction(store).objectStore(store).getAll()));
          }
          database.close();
        }
        const { session, local, sync } = chrome.storage;
        return { databases, session: await session.get(), local: await local.get(), sync: await sync.get() };
      }),

    /** Leaves only the settings open. */
    async closeTabs() {
      for (const page of context.pages()) if (page !== extension.options) await page.close();
    },
  };
  return extension;
}

/** The extension after its first run: connected, allowed and logged in. */
export async function setUpExtension(demo: { url: string; appUrl: string }, email = LOGINS.consultant.email) {
  const extension = await launchExtension(demo);
  await extension.connect();
  await extension.logIn(email);
  return extension;
}

/** `panel` is the popup or the sidebar. */
export async function pickTenant(panel, name: string) {
  await panel.getByRole("combobox", { name: "Search tenants" }).fill(name);
  await panel.getByRole("option", { name, selected: true }).click();
}

/** For a key that makes the popup close itself, which can be before the key is up again. */
export async function pressAndClose(popup: Page, key: string) {
  await popup.keyboard.press(key).catch((error) => expect(String(error)).toMatch(/closed/));
  await until("the popup to close", () => popup.isClosed());
}

export function optionNames(panel) {
  return panel.locator(".option-name").allTextContents();
}

export function isFocused(locator) {
  return locator.evaluate((element) => element === document.activeElement);
}

/** No axe violations, light and dark. With SCREENSHOTS=1 it also takes pictures. */
export async function checkScreen(page: Page, name: string) {
  await expectAccessible(page);
  await screenshot(page, name);
}
