// One visit to the demo: it fetches what it needs, is told to save the rest, its server stops, and everything else happens offline.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { type BrowserContext, type CDPSession, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { buildDemo } from "../../tools/build/demo/build.js";
import { chromiumOptions, PHONE, sendStrokes } from "../../tools/build/demo/chromium.js";
import { listen, STRICT_POLICY, serveFolder } from "../../tools/build/demo/server.js";
import { onPad, WAIT_MS, watchConsole, written } from "./support/browser.js";

const folder = mkdtempSync(join(tmpdir(), "hanpen-demo-"));
let [context, page, session] = [] as unknown as [BrowserContext, Page, CDPSession];
let [complaints, obstacles, unasked] = [[], undefined, undefined];

beforeAll(async () => {
  await buildDemo(join(folder, "site/demo"));
  const [files, packs] = [serveFolder(join(folder, "site"), STRICT_POLICY), []];
  const server = await listen((request, response) => {
    packs.push(...(request.url.match(/[\w-]+(?=\.hpk)/) ?? []));
    files(request, response);
  });
  try {
    // A private window, which is what other contexts are, can install nothing.
    context = await chromium.launchPersistentContext(join(folder, "profile"), { ...chromiumOptions(), ...PHONE });
    [page] = context.pages();
    page.setDefaultTimeout(WAIT_MS);
    complaints = watchConsole(page);
    await page.goto(`${server.url}demo/`);
    await page.waitForFunction(() => pad.textPack && pad.recognizer);
    const save = page.getByRole("button", { name: /Save offline, \d+ MB/ });
    await save.waitFor();
    unasked = [...packs].sort();
    await save.click();
    await page.getByRole("progressbar").waitFor();
    await page.getByText("Works offline").waitFor();
    session = await context.newCDPSession(page);
    obstacles = (await session.send("Page.getInstallabilityErrors")).installabilityErrors;
    await session.send("Network.clearBrowserCache");
  } finally {
    server.close();
  }
  await page.reload();
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await context?.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

const goTo = (name) => page.getByRole("link", { name }).click();
const textsOf = (selector) => () => page.locator(selector).allTextContents();

test("fetches only the packs of the view on show, until it is asked for the rest", () => {
  expect(unasked).toEqual(["pen-zh-Hans", "readings-zh-Hans", "text-zh-Hans"]);
});

test("can be installed", () => {
  expect(obstacles).toEqual([]);
});

test.each([
  ["简体", "zh-Hans", written("汉"), "汉", ["氵", "又"]],
  ["繁體", "zh-Hant", written("媽"), "媽", ["女", "馬"]],
  ["日本語", "ja", written("明"), "明", ["日", "月"]],
  [
    "한국어",
    "ko",
    [
      [
        [20, 50],
        [95, 48],
        [80, 120],
        [20, 175],
      ],
      [
        [150, 10],
        [150, 105],
        [150, 205],
      ],
      [
        [152, 100],
        [195, 100],
      ],
    ],
    "가",
    ["ㄱ", "ㅏ"],
  ],
])("writes in %s, and shows scores and radicals", async (name, language, ink, text, parts) => {
  await goTo("Write");
  await page.fill("#written", "");
  await page.evaluate(() => pad.setAttribute("auto-commit", "0"));
  await page.getByLabel(name).check();
  await page.waitForFunction((language) => pad.textPack && pad.recognizer?.info.language === language, language);
  await sendStrokes(session, "touch", await onPad(page, ink));
  await expect.poll(textsOf("#parts-list li")).toEqual(parts);
  await expect.poll(textsOf("#scores-list li:first-child")).toEqual([expect.stringMatching(`^${text}>?\\d+\\.\\d%$`)]);
  await page.locator("[part~=best]").tap();
  expect(await page.inputValue("#written")).toBe(text);
});

test("converts scripts, and keeps markup as text", async () => {
  await goTo("Convert");
  await page.fill("#source", "<b>头发</b>和软件");
  await expect.poll(textsOf("#converted")).toEqual(["<b>頭髮</b>和軟體"]);
  await page.getByLabel("Traditional").check();
  await expect.poll(textsOf("#converted")).toEqual(["<b>頭髮</b>和軟件"]);
});

test.each([
  ["简体", "早上的市场很热闹"],
  ["繁體", "早上的市場很熱鬧"],
  ["日本語", "朝の市場はとてもにぎやかで"],
  ["한국어", "아침 시장은"],
])("reads the example page in %s", async (name, start) => {
  await goTo("Photo");
  await page.getByLabel(name).check();
  await page.getByRole("button", { name: "Try an example" }).click();
  await expect.poll(() => page.textContent("#photo-text")).toContain(start);
  expect(await page.textContent("#photo-summary")).toContain("4 lines");
});

test("names a file that is no picture, and then reads one that is", async () => {
  await goTo("Photo");
  await page.getByLabel("简体").check();
  await page.setInputFiles("#photo-file", { name: "<i>.png", mimeType: "image/png", buffer: Buffer.from("words") });
  await expect.poll(textsOf("#problem:visible #problem-text")).toEqual([expect.stringContaining("<i>.png")]);
  const canvas = createCanvas(700, 200);
  const brush = Object.assign(canvas.getContext("2d"), { fillStyle: "#fff", font: '48px "Noto Sans CJK SC"' });
  brush.fillRect(0, 0, 700, 200);
  Object.assign(brush, { fillStyle: "#000" }).fillText("今天天气很好", 60, 110);
  await page.setInputFiles("#photo-file", {
    name: "a.jpg",
    mimeType: "image/jpeg",
    buffer: canvas.toBuffer("image/jpeg"),
  });
  await expect.poll(textsOf("#photo-text")).toEqual(["今天天气很好"]);
  expect(await page.locator("#problem").isVisible()).toBe(false);
});

test.each([
  [320, 568],
  [780, 360],
])("fits a screen of %i by %i without scrolling", async (width, height) => {
  await page.setViewportSize({ width, height });
  for (const view of ["Write", "Photo", "Convert"]) {
    await goTo(view);
    await page.getByRole("region", { name: view }).waitFor();
    const size = () => [document.documentElement.scrollWidth, document.documentElement.scrollHeight];
    expect(await page.evaluate(size)).toEqual([width, height]);
  }
});
