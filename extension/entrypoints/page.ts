import { defineUnlistedScript } from "wxt/utils/define-unlisted-script";
import { runInPage } from "../page/run.ts";

// Not one of WXT's content scripts, which stop on an event that the page's own scripts could send.
export default defineUnlistedScript(() => {
  // The extension's own world, which the page cannot see. A tab that loads as access is granted gets the script twice.
  const world = globalThis as { lanyardPage?: AbortController };
  world.lanyardPage?.abort();
  world.lanyardPage = new AbortController();
  void runInPage(world.lanyardPage);
});
