import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { chromiumOptions, PHONE, sendStrokes } from "../../../tools/build/demo/chromium.js";
import { listen, STRICT_POLICY, serveFolder } from "../../../tools/build/demo/server.js";
import { ROOT } from "../../../tools/data/paths.js";
import { textbook } from "../../support/ink.js";
import { launchFirefox, writeByMouse } from "./firefox.js";

export const PEN = "/models/pen-zh-Hans.hpk";
export const TEXT = "/models/text-zh-Hans.hpk";

/** A text's textbook strokes side by side, each character `size` pixels wide. */
export const written = (text, size = 200) =>
  [...text].flatMap((character, i) =>
    textbook(character).map((stroke) =>
      stroke.map(([x, y]) => [10 + size * (i * 1.1 + x / 1024), 10 + (size * y) / 1024]),
    ),
  );

/** Serves the checkout under the strict policy. Its `TEST_PAGE` has hanpen/web, unbundled, in `window.hanpen`. */
export function servePackage(routes = {}) {
  const files = serveFolder(ROOT, STRICT_POLICY);
  return listen((request, response) => (routes[request.url] ?? files)(request, response));
}
export const TEST_PAGE = "test/browser/support/page.html";

/** Only catches hangs. */
export const WAIT_MS = 180_000;

/** A list that fills with whatever a developer would see in red in the console. */
export function watchConsole(page) {
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" && !message.location().url.endsWith("favicon.ico")) complaints.push(message.text());
  });
  return complaints;
}

/** Strokes moved from the writing area's coordinates to the page's. */
export async function onPad(page, strokes) {
  const { x, y } = await page.locator("hanpen-pad [part=area]").boundingBox();
  return strokes.map((stroke) => stroke.map((point) => [x + point[0], y + point[1]]));
}

/** One browser for a suite's tests. The function returned opens a page that lasts for one test. */
export function useBrowser(engine = "Chromium") {
  const isChromium = engine === "Chromium";
  let browser: import("playwright-core").Browser;
  beforeAll(async () => {
    browser = await (isChromium ? chromium.launch(chromiumOptions()) : launchFirefox());
  });
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const context = await browser.newContext({ ...(isChromium ? PHONE : { viewport: PHONE.viewport }), ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(WAIT_MS);
    const complaints = watchConsole(page);
    await page.goto(url);
    const session = isChromium && (await context.newCDPSession(page));
    return {
      page,
      session,
      complaints,
      onPad: (strokes) => onPad(page, strokes),
      write: async (strokes, device = "pen", contact = {}) =>
        isChromium
          ? sendStrokes(session, device, await onPad(page, strokes), contact)
          : writeByMouse(page, await onPad(page, strokes)),
      offered: () => page.locator("hanpen-pad [part~=candidate]").allTextContents(),
    };
  };
}

/** The same, for the test page of a server that lasts for the file. */
export function useTestPage(routes = {}, engine = "Chromium") {
  const open = useBrowser(engine);
  let server: Awaited<ReturnType<typeof listen>>;
  beforeAll(async () => {
    server = await servePackage(routes);
  });
  afterAll(() => server.close());
  return (options = {}) => open(server.url + TEST_PAGE, options);
}
