import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { startDemo } from "../support/demo.ts";
import { checkScreen } from "../support/extension.ts";
import { shareExtension } from "../support/extension-suite.ts";

const BUILD = new URL("../../.output/chrome-mv3/", import.meta.url);

const { demo, extension } = shareExtension({ email: null });

const grantedOrigins = () => extension.options.evaluate(async () => (await chrome.permissions.getAll()).origins);

test("a fresh install has access to no site, and its popup leads to the settings", async () => {
  expect(await grantedOrigins()).toEqual([]);
  const popup = await extension.openPopup();
  await popup.getByRole("button", { name: "Set up" }).waitFor();
  await checkScreen(popup, "popup-first-run");
  await popup.close();
});

test("a wrong address gets a message that names the cause", async () => {
  const { options } = extension;
  for (const [typed, message] of [
    ["not an address", "Enter the server's address"],
    ["http://lanyard.example", "Use https"],
    [demo.appUrl, `No Lanyard server answers at ${demo.appUrl}`],
  ]) {
    await options.getByLabel("Server URL").fill(typed);
    await options.keyboard.press("Enter");
    await options.getByRole("alert").getByText(message).waitFor();
  }
  await checkScreen(options, "options-error");
});

test("site access covers the server and the host app, and nothing else", async () => {
  await extension.connect();
  expect((await grantedOrigins()).toSorted()).toEqual([`${demo.url}/*`, `${demo.appUrl}/*`]);
  const link = extension.options.getByRole("link", { name: "Open the console" });
  expect(await link.getAttribute("href")).toBe(`${demo.url}/console/`);
});

test("closing the login window is no dead end", async () => {
  await extension.options.getByRole("button", { name: "Log in" }).click();
  await (await extension.findPage(`${demo.url}/login`)).close();
  await extension.options.getByText("The login did not finish").waitFor();
  await extension.logIn();
});

test("site access that is taken away is asked for again", async () => {
  await extension.options.evaluate((origin) => chrome.permissions.remove({ origins: [origin] }), `${demo.appUrl}/*`);
  const popup = await extension.openPopup();
  await popup.getByRole("button", { name: "Review site access" }).waitFor();
  await extension.options.getByText("You are ready").waitFor({ state: "detached" });
  await extension.options.getByRole("button", { name: "Allow site access" }).click();
  await popup.getByRole("button", { name: "Review site access" }).waitFor({ state: "detached" });
  await popup.close();
});

test("the worker takes only listed commands, each from its own screens and in its own shape", async () => {
  const popup = await extension.openPopup();
  const codeOf = async (message) =>
    (await popup.evaluate((sent) => chrome.runtime.sendMessage(sent), message)).error?.code;
  expect(await codeOf({ command: "refresh" })).toBeUndefined();
  expect(await codeOf({ command: "constructor" })).toBe("forbidden");
  expect(await codeOf({ command: "connect", input: { url: demo.url } })).toBe("forbidden");
  expect(await codeOf({ command: "leave", input: { visitId: 7 } })).toBe("bad_input");
  await popup.close();
});

test("a preset server replaces the typed one, logs its user out, and cannot be changed", async () => {
  const other = await startDemo();
  try {
    // A real policy is a file of the whole machine, so the browser's answer is stood in for.
    await (await extension.worker()).evaluate((serverUrl) => {
      chrome.storage.managed.get = async () => ({ serverUrl });
    }, other.url);
    const { options } = extension;
    await options.reload();
    await options.getByText("Set by your administrator").waitFor();
    expect(await options.getByLabel("Server URL").inputValue()).toBe(other.url);
    expect(await options.getByLabel("Server URL").isEditable()).toBe(false);
    expect((await extension.stored()).session.credential).toBeUndefined();
    await options.getByRole("button", { name: "Allow site access" }).waitFor();
    await checkScreen(options, "options-managed");
    const reply = await options.evaluate(
      (url) => chrome.runtime.sendMessage({ command: "connect", input: { url } }),
      demo.url,
    );
    expect(reply.error.message).toBe(`Your administrator has set the server to ${other.url}.`);
  } finally {
    await other.close();
  }
});

test("the popup loads under 40 kB of script, gzipped", () => {
  const page = readFileSync(new URL("popup.html", BUILD), "utf8");
  const loaded = readdirSync(new URL("chunks", BUILD)).filter((name) => page.includes(name));
  const bytes = loaded.map((name) => gzipSync(readFileSync(new URL(`chunks/${name}`, BUILD))).length);
  expect(loaded.length).toBeGreaterThan(0);
  expect(bytes.reduce((sum, size) => sum + size)).toBeLessThan(40_000);
});
