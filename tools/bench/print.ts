// Whole commands beside Tesseract on one thread, and the library's time and memory as pages grow.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readBundledPack, readImageFile } from "../../host/node/index.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import type { Pixels } from "../../host/print/image.js";
import { createPageReader } from "../../host/print/index.js";
import { characterCount, textAccuracy } from "../common/accuracy.js";
import { percent, printTable, thousands } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import { installDebianPackages } from "../data/debian.js";
import { openCorrector } from "../data/packs.js";
import { buildPath, dataPath, ROOT } from "../data/paths.js";
import { type PageFile, realPages, typesetPages } from "../measure/pages/sets.js";

const MODELS = { "zh-Hans": "chi_sim", "zh-Hant": "chi_tra", ja: "jpn", ko: "kor" };
const PACKAGES = ["chi-sim", "chi-tra", "chi-tra-vert", "jpn", "jpn-vert", "kor"].map(
  (name) => `tesseract-ocr-${name}`,
);
const FULL_PAGES = ["a4", "report", "magazine", "newspaper"];

interface Run {
  text: string;
  /** Of processor time, on all threads. */
  seconds: number;
}

function timeCommand(...words: string[]): Run {
  // Node would parse any extra certificates at each start.
  const env = {
    ...process.env,
    NODE_EXTRA_CA_CERTS: undefined,
    OMP_THREAD_LIMIT: "1",
    TIMEFORMAT: "%U %S",
    LC_NUMERIC: "C",
  };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", 'time "$@"', "-", ...words], { encoding: "utf8", env });
  if (status !== 0) throw new Error(`${words.join(" ")}: ${stderr}`);
  const [user, system] = stderr.trim().split(/\s/).slice(-2).map(Number);
  return { text: stdout, seconds: user + system };
}

/** Reads a page so many times over in one command. */
type Reader = (page: PageFile, copies: number) => Run;

/** Tesseract is told which way the lines run, and gets the segmentation mode that suits each real page best. */
const tesseract: Reader = ({ name, language, path }, copies) => {
  const model = MODELS[language] + (/vertical|newspaper/.test(name) ? "_vert" : "");
  const sources = readFileSync(dataPath("pages/SOURCES.md"), "utf8");
  const mode = sources.match(new RegExp(`\`${name}\\..*\\(psm (\\d+)\\)`))?.[1] ?? "3";
  const list = buildPath("bench/pages.txt");
  writeFileAtomically(list, `${path}\n`.repeat(copies));
  return timeCommand("tesseract", list, "-", "-l", model, "--psm", mode);
};

const hanpen: Reader = ({ language, path }, copies) => {
  const paths = Array<string>(copies).fill(path);
  return timeCommand(process.execPath, join(ROOT, "dist/lib/cli.js"), "read", "--lang", language, ...paths);
};

/** Accuracy and time with a command for each page, and time with a command for each batch of `copies`. */
function race(title: string, pages: readonly PageFile[], copies: number): string[] {
  const truths = pages.map(({ truth }) => truth);
  const runAll = (count: number) => [hanpen, tesseract].map((read) => pages.map((page) => read(page, count)));
  const timesOf = (sides: Run[][]) => {
    const [ours, theirs] = sides.map((runs) => runs.reduce((sum, { seconds }) => sum + seconds, 0));
    return `${ours.toFixed(1)} : ${theirs.toFixed(1)} (${(theirs / ours).toFixed(1)}×)`;
  };
  const singly = runAll(1);
  const texts = singly.map((runs) => runs.map(({ text }) => text));
  const shares = texts.map((each) => percent(textAccuracy(each, truths)));
  return [title, thousands(characterCount(truths)), ...shares, timesOf(singly), timesOf(runAll(copies))];
}

/** The top of a page, or several of it one under another. */
function withHeight({ width, data }: Pixels, height: number): Pixels {
  const rows = new Uint8Array(4 * width * height);
  for (let at = 0; at < rows.length; at += data.length) rows.set(data.subarray(0, rows.length - at), at);
  return { width, height, data: rows };
}

async function printGrowth(): Promise<void> {
  const [{ language, path }] = typesetPages("a4");
  const a4 = await readImageFile(path);
  const corrector = openCorrector(language);
  const rows = [];
  for (const [pages, method, simd] of [
    [0.5, "auto", true],
    [1, "auto", true],
    [2, "auto", true],
    [6, "auto", true],
    [1, "auto", false],
    [1, "template", true],
  ] as const) {
    const reader = await createPageReader({ pack: readBundledPack(`print-${language}`), corrector, simd });
    const image = withHeight(a4, pages * a4.height);
    const seconds = Math.min(...[1, 2].map(() => cpuSeconds(() => reader.read(image, { method }))));
    const megapixels = (image.width * image.height) / 1e6;
    const figures = [megapixels.toFixed(1), seconds.toFixed(2), ((1000 * seconds) / megapixels).toFixed(0)];
    rows.push([pages, method, simd ? "SIMD" : "plain", ...figures, (reader.memoryBytes / 1e6).toFixed(1)]);
  }
  const header = ["A4 pages", "Method", "Build", "Megapixels", "Seconds", "ms a megapixel", "WASM memory, MB"];
  printTable(`The library on ${language} at 300 dpi, with correction`, header, rows);
}

export async function run(): Promise<void> {
  installDebianPackages(["tesseract-ocr", ...PACKAGES]);
  const header = (copies: number) => ["Pages", "Characters", "hanpen", "Tesseract", "Singly, s", `By ${copies}, s`];
  const pagesIn = (name: string) => realPages().filter(({ language }) => language === name);
  const real = Object.keys(MODELS).map((name) => race(name, pagesIn(name), 8));
  printTable("Real pages: textAccuracy, and processor time of hanpen : Tesseract", header(8), real);
  const typeset = FULL_PAGES.map((kind) => race(kind, typesetPages(kind), 2));
  printTable("Typeset pages (synthetic)", header(2), typeset);
  await printGrowth();
}
