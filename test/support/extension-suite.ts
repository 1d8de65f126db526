import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { DEMO_PASSWORD, LOGINS, startDemo } from "./demo.ts";
import { launchExtension, setUpExtension } from "./extension.ts";
import { startLanyard } from "./lanyard.ts";

/**
 * One demo and one browser for a test file, filled in before its first test. With `email: null` the extension is as
 * just installed. A test fails if a page threw an error, and leaves only the settings open unless `keepsTabs`.
 */
export function shareExtension({ email = LOGINS.consultant.email, keepsTabs = false, settings = {} } = {}) {
  const [demo, extension] = [{}, {}];
  beforeAll(async () => {
    Object.assign(demo, await startDemo({ settings }));
    // The extension's steps replace its `options` page, so a copy of it would go stale.
    Object.setPrototypeOf(extension, await (email ? setUpExtension(demo, email) : launchExtension(demo)));
  });
  afterEach(async () => {
    if (!keepsTabs) await extension.closeTabs();
    expect(extension.errors).toEqual([]);
  });
  afterAll(async () => {
    await extension.close?.();
    await demo.close?.();
  });
  return { demo, extension };
}

/** A demo and a browser of its own for each test, which may stop the server or end the login. */
export function freshExtension() {
  const [demo, extension] = [{}, {}];
  let restarted;
  beforeEach(async () => {
    Object.assign(demo, await startDemo());
    Object.setPrototypeOf(extension, await setUpExtension(demo));
  });
  afterEach(async () => {
    await extension.close?.();
    await restarted?.close();
    restarted = undefined;
    await demo.close?.();
    expect(extension.errors).toEqual([]);
  });

  /** After `demo.server.close()`: the same data at the same address. */
  async function restartServer() {
    restarted = await startLanyard({
      LANYARD_DATA_DIR: demo.dataDir,
      LANYARD_PORT: String(demo.server.port),
      LANYARD_ADMIN_EMAIL: LOGINS.admin.email,
      LANYARD_ADMIN_PASSWORD: DEMO_PASSWORD,
    });
    return restarted;
  }
  return { demo, extension, restartServer };
}
