// Character accuracy on real and typeset pages, as the command reads them and by templates, with and without correction.

import { readBundledPack, readImageFile } from "../../host/node/index.js";
import { createPageReader } from "../../host/print/index.js";
import { characterCount, textAccuracy } from "../common/accuracy.js";
import { percent, printTable, thousands } from "../common/table.js";
import { openCorrector } from "../data/packs.js";
import { PAGE_KINDS } from "./pages/kinds.js";
import { type PageFile, realPages, typesetPages } from "./pages/sets.js";

const WAYS = ["Network", "Network, corrected", "Templates", "Templates, corrected"];

async function readEachWay({ language, path }: PageFile): Promise<string[]> {
  const pack = readBundledPack(`print-${language}`);
  const corrector = openCorrector(language);
  const packs = { pack, scenePack: readBundledPack("scene-cjk") };
  const readers = [await createPageReader(packs), await createPageReader({ ...packs, corrector })];
  const image = await readImageFile(path);
  return (["auto", "template"] as const).flatMap((method) => readers.map((each) => each.read(image, { method }).text));
}

async function rowOf(title: string, pages: readonly PageFile[]): Promise<string[]> {
  const readings: string[][] = [];
  for (const page of pages) readings.push(await readEachWay(page));
  const truths = pages.map(({ truth }) => truth);
  const shares = WAYS.map((_, way) =>
    textAccuracy(
      readings.map((ways) => ways[way]),
      truths,
    ),
  );
  return [title, thousands(characterCount(truths)), ...shares.map((share) => percent(share))];
}

export async function run(): Promise<void> {
  const real = [];
  for (const language of new Set(realPages().map((page) => page.language))) {
    real.push(
      await rowOf(
        language,
        realPages().filter((page) => page.language === language),
      ),
    );
  }
  printTable("Real pages", ["Language", "Characters", ...WAYS], real);
  const typeset = [];
  for (const kind of Object.keys(PAGE_KINDS)) typeset.push(await rowOf(kind, typesetPages(kind)));
  printTable("Typeset pages (synthetic)", ["Kind", "Characters", ...WAYS], typeset);
}
