import type { Page } from "playwright-core";
import { expect } from "vitest";
import { startDropboxSimulator } from "../server/documents/support/dropbox-simulator.ts";
import { createWire } from "../server/documents/support/wire.ts";
import { LOGINS } from "./demo.ts";
import { shareExtension } from "./extension-suite.ts";
import { openSidebar } from "./sidebar.ts";

/** Puts a simulator in Dropbox's place at a running server. `wire` breaks its answers. */
export async function simulateDropbox({ config, now, url }, suggestedUser: string) {
  const wire = createWire();
  const client = { id: "sample-key", secret: "sample-secret", redirectUri: `${url}/documents/callback/dropbox` };
  const simulator = await startDropboxSimulator({ client, suggestedUser, now, intercept: wire.intercept });
  config.simulatedProviders.dropbox = simulator.origin;
  return { ...simulator, wire, settings: { id: "dropbox", clientId: client.id, clientSecret: client.secret } };
}

/** Gives the tab that `action` opens. */
export async function newTabFrom(page: Page, action: () => Promise<unknown>) {
  const [tab] = await Promise.all([page.context().waitForEvent("page"), action()]);
  return tab;
}

/** Presses `button`, and answers on the provider's consent page. `check` sees that page and the result. */
export async function giveConsent(button, { answer = "Allow", check = undefined } = {}) {
  const tab = await newTabFrom(button.page(), () => button.click());
  await buttonOf(tab, answer).waitFor();
  await check?.(tab);
  await buttonOf(tab, answer).click();
  await tab.getByRole("heading", { name: /\(simulated\) is (not )?connected/ }).waitFor();
  await check?.(tab);
  await tab.close();
}

export const blockOf = (panel, name: string) => panel.getByRole("region", { name, exact: true });
export const buttonOf = (parent, name: string) => parent.getByRole("button", { name, exact: true });
/** A row's name goes on with its type and date. */
export const rowOf = (parent, name: string) => parent.getByRole("button", { name });

export function expectTitles(block, titles: string[]) {
  return expect.poll(() => block.locator(".document-title").allTextContents()).toEqual(titles);
}

/** The demo and a browser with the extension, for one test file. */
export function setUpDocuments() {
  return {
    ...shareExtension({ settings: { LANYARD_LOG_LEVEL: "silent" } }),

    /** The sidebar, beside an account's page in the sample app. */
    async openAccount(tab: Page, name: string) {
      await tab.getByRole("navigation").getByRole("link", { name: "Accounts" }).click();
      await tab.getByRole("main").getByRole("link", { name, exact: true }).click();
      await tab.getByRole("heading", { level: 1, name }).waitFor();
      const sidebar = await openSidebar(tab);
      await sidebar.getByText(`Account ${name}`).waitFor();
      return sidebar;
    },

    /** A folder in the consultant's own drive. It is made if it is missing. */
    folder: (simulator, ...path: string[]) => simulator.files.folderAt(LOGINS.consultant.email, path),
    put: (simulator, folder, name: string, content = "Sample text") =>
      simulator.files.add(folder.owner, folder, name, { mimeType: "text/plain", content: Buffer.from(content) }),
  };
}
