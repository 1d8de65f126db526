import type { Frame, Page } from "playwright-core";
import { expectAccessible, screenshot } from "./browser.ts";
import { until } from "./extension.ts";

function* descendants(node) {
  yield node;
  for (const child of [...(node.shadowRoots ?? []), ...(node.children ?? [])]) yield* descendants(child);
}

/** The collapsed sidebar's tab, or null. Only the debugger can see into the closed shadow root. */
export async function edgeTab(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  try {
    const { root } = await devtools.send("DOM.getDocument", { depth: -1, pierce: true });
    const host = [...descendants(root)].find(({ localName }) => localName === "lanyard-sidebar");
    const button = host && [...descendants(host)].find(({ localName }) => localName === "button");
    if (!button) return null;
    const { object } = await devtools.send("DOM.resolveNode", { nodeId: button.nodeId });
    const { result } = await devtools.send("Runtime.callFunctionOn", {
      objectId: object.objectId,
      returnByValue: true,
      functionDeclaration: `function () {
        const box = this.getBoundingClientRect().toJSON();
        const isFocused = this.getRootNode().activeElement === this;
        return { text: this.textContent, box, isFocused, frameColour: getComputedStyle(this.parentNode.lastChild).borderColor };
      }`,
    });
    return result.value;
  } catch {
    // The page navigated meanwhile.
    return null;
  } finally {
    await devtools.detach().catch(() => undefined);
  }
}

export const edgeTabText = async (page: Page) => (await edgeTab(page))?.text;

export const sidebarFrame = (page: Page) => page.frames().find((frame) => frame.url().includes("/sidebar.html"));

/** Until a frame of another process is drawn where it now is, its clicks go to the page, which Playwright misses. */
async function takesClicks(sidebar: Frame) {
  const page = sidebar.page();
  await sidebar.evaluate("isReached = false; onmousemove = () => (isReached = true)");
  for (const y of [20, 21]) await page.mouse.move(page.viewportSize().width - 200, y);
  return sidebar.evaluate("isReached");
}

/** The sidebar once it can be used. The frame is looked for anew each time, since that of the last page can linger. */
export function shownSidebar(page: Page): Promise<Frame> {
  return until("the sidebar", async () => {
    const frame = sidebarFrame(page);
    const isShown = await frame?.getByRole("button", { name: "Collapse the sidebar" }).isVisible();
    return isShown && (await takesClicks(frame)) ? frame : undefined;
  });
}

/** Playwright keeps a tab from learning that it was hidden, and it may then not be drawn again until its size changes. */
async function returnTo(page: Page) {
  await page.bringToFront();
  const { width, height } = page.viewportSize();
  for (const extra of [1, 0]) await page.setViewportSize({ width, height: height + extra });
}

/** The sidebar once it shows, after a click on its tab if it is collapsed. */
export async function openSidebar(page: Page): Promise<Frame> {
  await returnTo(page);
  // The tab can move between being found and being clicked.
  await until("the sidebar's tab to give way", async () => {
    const { box } = await edgeTab(page);
    if (box.width > 0) await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
    return box.width === 0;
  });
  return shownSidebar(page);
}

/** No axe violations, light and dark. With SCREENSHOTS=1 it also takes pictures of the whole tab. */
export async function checkSidebar(sidebar: Frame, name: string) {
  await until("the sidebar to load", async () => (await sidebar.locator(".spinner").count()) === 0);
  await expectAccessible(sidebar);
  await screenshot(sidebar.page(), `sidebar-${name}`);
}

/** Types the reason, and sends it. `panel` is the popup or the sidebar. */
export async function giveReason(panel, reason: string) {
  const field = panel.getByLabel("Reason", { exact: true });
  await field.fill(reason);
  // The panel can be gone before the key is up again.
  await field.press("Enter").catch((error) => /closed|detached/.test(error.message) || Promise.reject(error));
}

export async function actAs(panel, name: string, reason = "Ticket 4711: see what they see") {
  await panel.getByRole("button", { name: "Act as a user" }).click();
  await panel.getByRole("combobox", { name: "Search members" }).fill(name);
  await panel.getByRole("option", { name, selected: true }).click();
  await giveReason(panel, reason);
}

/** Waits until the sample app shows this name in its header. */
export function showsUser(page: Page, name: string) {
  return page.getByTestId("user").getByText(name, { exact: true }).waitFor();
}
