import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { LOGINS, startDemo } from "./demo.ts";
import { launchExtension, setUpExtension } from "./extension.ts";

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
