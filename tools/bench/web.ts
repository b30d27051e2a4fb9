import { chromium } from "playwright-core";
import type { Ink } from "../../host/index.js";
import type * as web from "../../host/web/index.js";
import { chromiumOptions, findChromium } from "../build/demo/chromium.js";
import { listen, serveFolder } from "../build/demo/server.js";
import { importSize } from "../build/web-size.js";
import { printTable, thousands } from "../common/table.js";
import { ROOT } from "../data/paths.js";
import { benchInk } from "./ink.js";

const IMPORTS = ["createWorkerRecognizer", "definePad", "definePad, createPackStore", "definePad, fullEngine"];
const SAMPLES = 300;

async function printSizes(): Promise<void> {
  const rows: string[][] = [];
  for (const names of IMPORTS) {
    const { code, withWasm } = await importSize(names);
    rows.push([`\`${names}\``, thousands(code), thousands(withWasm)]);
  }
  printTable("hanpen/web, in gzipped bytes", ["Import", "Page and worker code", "With both WASM builds"], rows);
}

/** The processor time that recognition takes from the page's own thread, which is what delays ink. */
async function printPageTime(): Promise<void> {
  const { name, samples } = benchInk("zh-casual");
  const inks: Ink[] = samples.slice(0, SAMPLES).map(({ strokes }) => strokes);
  const files = serveFolder(ROOT);
  const server = await listen((request, response) =>
    request.url === "/" ? response.end("<!doctype html>") : files(request, response),
  );
  const browser = await chromium.launch(chromiumOptions()).catch((error) => {
    server.close();
    throw error;
  });
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.addScriptTag({ url: "/dist/web/hanpen.js" });
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const busy = async (): Promise<number> =>
      (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN;
    const handle = await page.evaluateHandle((text) => JSON.parse(text) as Ink[], JSON.stringify(inks));
    const measure = async (simd: boolean, worker?: false): Promise<number> => {
      const pen = await page.evaluateHandle(
        (options) => (window as unknown as { hanpen: typeof web }).hanpen.createWorkerRecognizer(options),
        { pack: "/models/pen-zh-Hans.hpk", simd, worker },
      );
      const readAll = (): Promise<void> =>
        pen.evaluate(async (pen, inks) => {
          for (const ink of inks) await pen.recognize(ink);
        }, handle);
      await readAll();
      const before = await busy();
      await readAll();
      return (1000 * ((await busy()) - before)) / inks.length;
    };
    const rows: string[][] = [];
    for (const simd of [true, false]) {
      const [onPage, inWorker] = [await measure(simd, false), await measure(simd)];
      rows.push([
        simd ? "SIMD" : "plain",
        onPage.toFixed(2),
        inWorker.toFixed(2),
        `${(inWorker / onPage).toFixed(2)}×`,
      ]);
    }
    const title = `Milliseconds of the page's thread for a character of ${name} ink, Chromium ${browser.version()}`;
    printTable(title, ["Build", "Without a worker", "With one", "Ratio"], rows);
  } finally {
    await browser.close();
    server.close();
  }
}

export async function run(): Promise<void> {
  await printSizes();
  if (findChromium()) await printPageTime();
  else console.log("The times in a browser are left out: Chromium is not on the path.\n");
}
