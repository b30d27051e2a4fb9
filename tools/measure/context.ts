// The errors that a pack's bigrams remove. Each character of held-out text that a set has real ink for is read from that
// ink, without context and with the true character before it.

import { flattenInk } from "../../host/core/ink.js";
import { loadPack } from "../../host/core/pack/load.js";
import { findSection, openPack } from "../../host/core/pack/read.js";
import { readBundledPack } from "../../host/node/packs.js";
import { BIGRAMS_TAG } from "../../host/pen/bigrams.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { type Kernel, KernelMethod } from "../../host/pen/kernel.js";
import { readLabels } from "../../host/pen/labels.js";
import { loadInk } from "../../host/pen/load-ink.js";
import { percent, printTable, thousands } from "../common/table.js";
import { type InkSample, readInkSet } from "../data/ink-sets.js";
import { dataLines } from "../data/paths.js";

const SETS = [
  ["zh-Hans", "zh-casual"],
  ["zh-Hant", "zh-casual"],
  ["ja", "ja-casual"],
  ["ko", "ko-syllables"],
];
const SUGGESTIONS = 10;

/** Each character of the text, with the code point before it. */
const placesIn = (language: string): [previous: number, character: string][] =>
  dataLines(`text/${language}/dev.txt`).flatMap((line) =>
    [...line].map((character, i, all): [number, string] => [(all[i - 1] ?? "\n").codePointAt(0) as number, character]),
  );

const results = (kernel: Kernel, count: number): string[] =>
  Array.from({ length: count }, (_, i) =>
    String.fromCodePoint(new Int32Array(kernel.memory.buffer, kernel.resultsAddress())[2 * i]),
  );

export async function measureContext(bytes: Uint8Array, set: string): Promise<unknown[]> {
  const { kernel } = await instantiateKernel();
  const pack = loadPack(kernel, bytes)();
  const labels = new Set(readLabels(pack));
  const places = placesIn(pack.meta.language).filter(([, character]) => labels.has(character));
  const inks = new Map<string, InkSample[]>();
  for (const sample of readInkSet(set)) inks.set(sample.label, [...(inks.get(sample.label) ?? []), sample]);

  const tally = { read: 0, before: 0, after: 0, spoilt: 0, suggested: 0 };
  const suggestions = new Map<number, string[]>();
  const wasRight = new Map<InkSample, boolean>();
  for (const [previous, character] of places) {
    kernel.setContext(previous);
    if (!suggestions.has(previous)) suggestions.set(previous, results(kernel, kernel.suggest(SUGGESTIONS)));
    tally.suggested += Number(suggestions.get(previous)?.includes(character));
    // A character's samples take turns.
    const sample = inks.get(character)?.shift();
    if (!sample) continue;
    inks.get(character)?.push(sample);
    loadInk(kernel, flattenInk(sample.strokes));
    const isRight = (): boolean => results(kernel, kernel.recognize(1, KernelMethod.auto))[0] === character;
    const after = isRight();
    kernel.setContext(0);
    const before = wasRight.get(sample) ?? isRight();
    wasRight.set(sample, before);
    tally.read++;
    tally.before += Number(!before);
    tally.after += Number(!after);
    tally.spoilt += Number(before && !after);
  }
  const { read, before, after, spoilt, suggested } = tally;
  return [
    `\`${pack.meta.name}\``,
    thousands(findSection(openPack(bytes), BIGRAMS_TAG)?.length ?? 0),
    `${thousands(read)} from ${thousands(wasRight.size)} of \`${set}\``,
    `${percent(before / read)} → ${percent(after / read)}`,
    percent(1 - after / before, 0),
    percent(spoilt / read, 2),
    percent(suggested / places.length, 0),
  ];
}

export async function run(): Promise<void> {
  const rows: unknown[][] = [];
  for (const [language, set] of SETS) {
    for (const pack of ["", "-tiny"].map((size) => readBundledPack(`pen-${language}${size}`))) {
      if (findSection(openPack(pack), BIGRAMS_TAG)) rows.push(await measureContext(pack, set));
    }
  }
  const header = ["Pack", "Bigram bytes", "Characters read", "Errors", "Removed", "Newly wrong", "Next among ten"];
  printTable("Context from the character before, on real ink", header, rows);
}
