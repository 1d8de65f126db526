import { expect, test } from "vitest";
import { LOGINS, submitLogin } from "../support/demo.ts";
import { checkScreen, until } from "../support/extension.ts";
import { freshExtension } from "../support/extension-suite.ts";

const { demo, extension, restartServer } = freshExtension();

const alarm = () => extension.options.evaluate(() => chrome.alarms.get("resume-login"));
const heldLocks = () =>
  extension.options.evaluate(async () => (await navigator.locks.query()).held.map(({ name }) => name));

/** Gives the popup, once the extension has started without its server and only the alarm is left to try again. */
async function startInOutage() {
  await demo.server.close();
  await extension.reload();
  await until("the first try", async () => (await extension.stored()).session.status?.outage);
  // The quick tries at the start go with the worker.
  await extension.stopServiceWorker();
  const popup = await extension.openPopup();
  await popup.getByText("Waiting for the server").waitFor();
  return popup;
}

/** A try that began while the server was down makes the alarm pass, and the popup's own try may come first. */
function ringUntil(what: string, isDone: () => unknown) {
  return until(what, async () => {
    if (await isDone()) return true;
    await extension.hastenAlarm("resume-login");
  });
}

/** Brings the server back, and holds the answer to the next try until the function that this gives is called. */
async function holdResume() {
  let release: (value?: unknown) => void;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  let isHeld = false;
  await extension.context.route("**/trpc/auth.me*", async (route) => {
    const response = await route.fetch();
    isHeld = true;
    await released;
    await route.fulfill({ response });
  });
  await restartServer();
  await ringUntil("the try", () => isHeld);
  return release;
}

test("a login that cannot be resumed with the server down says so, and comes back when the server does", async () => {
  const popup = await startInOutage();
  await checkScreen(popup, "popup-resuming");
  await restartServer();
  await ringUntil("the list", () => popup.getByRole("option", { name: "Alder Logistics" }).isVisible());
  await expect.poll(alarm).toBeUndefined();
});

test("pressing Log in during a try waits for it", async () => {
  const popup = await startInOutage();
  const release = await holdResume();
  await popup.getByRole("button", { name: "Log in" }).click();
  await expect.poll(heldLocks).toContain("login-window");
  release();
  await popup.getByRole("option", { name: "Alder Logistics" }).waitFor();
});

test("a logout during a try is not undone by it, and ends the session of the browser's cookie", async () => {
  const popup = await startInOutage();
  const release = await holdResume();
  await popup.getByRole("button", { name: "Log out" }).click();
  await popup.getByText("You are not logged in").waitFor();
  release();
  await expect.poll(heldLocks).toEqual([]);
  expect(JSON.stringify(await extension.stored())).not.toMatch(/casey|lys_/i);
  // It asks for the password again.
  await extension.logIn(LOGINS.allTenantsConsultant.email, popup);
  await popup.getByRole("option", { name: "Dune Energy" }).waitFor();
});

test("a logout before the server is back is made up for before anyone logs in", async () => {
  const popup = await startInOutage();
  await popup.getByRole("button", { name: "Log out" }).click();
  await popup.getByText("the server did not answer").waitFor();
  await restartServer();
  await extension.logIn(LOGINS.allTenantsConsultant.email, popup);
  await popup.getByRole("option", { name: "Dune Energy" }).waitFor();
});

test("it does not become whoever has logged in to Lanyard in this browser since", async () => {
  await extension.context.clearCookies();
  const tab = await extension.context.newPage();
  await tab.goto(`${demo.url}/login`);
  await submitLogin(tab, LOGINS.admin.email);
  await tab.waitForURL("**/console/**");
  await extension.reload();
  await until("the start", async () => (await extension.stored()).session.injectedFor);
  await expect.poll(alarm).toBeUndefined();
  const popup = await extension.openPopup();
  await popup.getByText("Your session has ended").waitFor();
});
