import { writeFileSync } from "node:fs";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { chromium, type Page } from "playwright-core";
import { chromiumOptions, PHONE } from "./chromium.js";

const GAP = 24;
/** Of the picture, to the phone's CSS pixels. */
const SCALE = 0.8;

/** Each brings a view to the state that is shown. */
const SCENES: ((page: Page) => Promise<void>)[] = [
  async (page) => {
    await page.fill("#written", "我有一个梦");
    await page.locator("[part=suggestion]").first().waitFor();
    // The ink stays for the picture.
    await page.locator("#pad").evaluate((pad) => pad.setAttribute("auto-commit", "0"));
    await page.getByRole("button", { name: "Show me" }).click();
    await page.locator("#parts-picture path").nth(12).waitFor({ state: "attached" });
  },
  async (page) => {
    await page.getByRole("link", { name: "Photo" }).click();
    await page.getByLabel("日本語").check();
    await page.getByRole("button", { name: "Try an example" }).click();
    await page.getByText(/lines in/).waitFor();
  },
  async (page) => {
    await page.getByRole("link", { name: "Convert" }).click();
    await page.locator("#converted mark").first().waitFor();
  },
];

/** Writes a JPEG of the demo's views side by side, as a phone shows them. */
export async function takeScreenshot(url: string, file: string): Promise<void> {
  const { width, height } = PHONE.viewport;
  const canvas = createCanvas(
    Math.round(SCALE * (SCENES.length * (width + GAP) + GAP)),
    Math.round(SCALE * (height + 2 * GAP)),
  );
  const context = canvas.getContext("2d");
  context.fillStyle = "#d8d0bf";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(SCALE, SCALE);
  context.translate(GAP, GAP);
  context.imageSmoothingQuality = "high";
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ ...PHONE, deviceScaleFactor: 2 * SCALE });
    page.setDefaultTimeout(180_000);
    await page.goto(url);
    for (const [i, scene] of SCENES.entries()) {
      await scene(page);
      const shot = await loadImage(await page.screenshot());
      context.save();
      context.beginPath();
      context.roundRect(i * (width + GAP), 0, width, height, 20);
      context.clip();
      context.drawImage(shot, i * (width + GAP), 0, width, height);
      context.restore();
    }
  } finally {
    await browser.close();
  }
  writeFileSync(file, canvas.toBuffer("image/jpeg", 82));
}
