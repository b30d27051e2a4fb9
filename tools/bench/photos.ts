// Real photos, signs and screens, beside PP-OCRv4 in WASM on one thread. Both sides are warm, and are given pixels.

import { sumOf } from "../../host/core/statistics.js";
import { type DecodedImage, readBundledPack, readImageFile } from "../../host/node/index.js";
import { createPageReader, type PageReader } from "../../host/print/index.js";
import { characterCount, textAccuracy } from "../common/accuracy.js";
import { percent, printTable, thousands } from "../common/table.js";
import { awaitCpuSeconds } from "../common/timing.js";
import { openCorrector } from "../data/packs.js";
import { type PageFile, realPages } from "../measure/pages/sets.js";
import { openPpOcr } from "./pp-ocr.js";

interface Race extends PageFile {
  ours: { text: string; seconds: number };
  theirs: { text: string; seconds: number; networkSeconds: number };
}

const openHanpen = (language: string): Promise<PageReader> =>
  createPageReader({
    pack: readBundledPack(`print-${language}`),
    scenePack: readBundledPack("scene-cjk"),
    corrector: openCorrector(language),
  });

/** The quicker of two runs. */
async function timed<T>(read: () => T | Promise<T>): Promise<T & { seconds: number }> {
  const runs = [await awaitCpuSeconds(read), await awaitCpuSeconds(read)];
  const [{ result, seconds }] = runs.sort((a, b) => a.seconds - b.seconds);
  return { ...result, seconds };
}

function rowOf(title: string, races: readonly Race[]): string[] {
  const truths = races.map(({ truth }) => truth);
  const texts = [races.map(({ ours }) => ours.text), races.map(({ theirs }) => theirs.text)];
  const ours = sumOf(races, (race) => race.ours.seconds);
  const theirs = sumOf(races, (race) => race.theirs.seconds);
  const networks = sumOf(races, (race) => race.theirs.networkSeconds);
  return [
    title,
    thousands(characterCount(truths)),
    ...texts.map((each) => percent(textAccuracy(each, truths))),
    ...[ours, theirs, networks].map((seconds) => thousands((1000 * seconds) / races.length)),
    `${(networks / ours).toFixed(1)}×`,
  ];
}

export async function run(): Promise<void> {
  const photos = realPages("photos");
  const peer = await openPpOcr();
  const readers = new Map<string, PageReader>();
  const entries: { photo: PageFile; reader: PageReader; image: DecodedImage }[] = [];
  // Each side first reads them all, so that neither pays for compiling in the runs that count.
  for (const photo of photos) {
    const reader = readers.get(photo.language) ?? (await openHanpen(photo.language));
    readers.set(photo.language, reader);
    const image = await readImageFile(photo.path);
    reader.read(image);
    await peer(image);
    entries.push({ photo, reader, image });
  }
  const races: Race[] = [];
  for (const { photo, reader, image } of entries)
    races.push({ ...photo, ours: await timed(() => reader.read(image)), theirs: await timed(() => peer(image)) });
  const chinese = races.filter(({ language }) => language.startsWith("zh"));
  const rows = [...races.map((race) => rowOf(race.name, [race])), rowOf("Chinese", chinese), rowOf("All", races)];
  const header = ["Photos", "Characters", "hanpen", "PP-OCR", "hanpen, ms", "PP-OCR, ms", "Its networks, ms", "Ratio"];
  printTable("Real photos: textAccuracy, and processor time a photo", header, rows);
  console.log(
    "The ratio leaves out PP-OCR's work around its networks. Its models are for Chinese and English alone.\n",
  );
}
