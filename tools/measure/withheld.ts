// Can a character be read from its description alone? This builds pen-han again without any shape of 500 kanji,
// and reads real ink of them. The networks are the shipped ones. They never trained on 480 of the set's kanji, so those are
// taken first, and the last column counts the others as misread.

import { openPack } from "../../host/core/pack/read.js";
import { createRecognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { NETWORK_TAGS } from "../../host/pen/kernel.js";
import { Random } from "../common/random.js";
import { printTable } from "../common/table.js";
import { readInkSet } from "../data/ink-sets.js";
import { isHan } from "../data/shapes/character-sets.js";
import { loadShapeLibrary } from "../data/shapes/library.js";
import { Repertoire } from "../data/shapes/repertoire.js";
import { loadTracedShapes } from "../synth/tracing/traced-hands.js";
import { alphabetOf } from "../train/pen/alphabets.js";
import { buildPacks } from "../train/pen/build-pack.js";
import { unseenKanji } from "../train/pen/curricula.js";
import { accuracyOf, topOneAndTen } from "./accuracy.js";

const WITHHELD = 500;
/** Fewer synthetic samples than a shipped pack has, which can only lower the result. */
const EFFORT = 0.3;

export async function run(): Promise<void> {
  const ink = readInkSet("ja-neat");
  const written = new Set(ink.map(({ label }) => label));
  const unseen = new Set(unseenKanji().filter((kanji) => written.has(kanji)));
  const others = new Random(1).shuffled([...written].filter((label) => isHan(label) && !unseen.has(label)));
  const withheld = new Set([...unseen, ...others].slice(0, WITHHELD));
  const library = loadShapeLibrary(withheld);
  const shipped = readBundledPack("pen-han");
  const packs = await buildPacks({
    language: "han",
    networks: openPack(shipped).sections.filter(({ tag }) => NETWORK_TAGS.includes(tag)),
    traced: new Map([...loadTracedShapes()].filter(([label]) => !withheld.has(label))),
    repertoire: new Repertoire(library, "han"),
    alphabet: alphabetOf("han"),
    radicals: "generality",
    credits: [],
    seed: 1,
    effort: EFFORT,
    runName: "withheld",
  });
  const samples = ink.filter(({ label }) => withheld.has(label));
  const rows: string[][] = [];
  for (const [name, pack] of packs) {
    const pens = await Promise.all([pack, readBundledPack(name)].map((each) => createRecognizer({ pack: each })));
    const strict = samples.map((sample) => (unseen.has(sample.label) ? sample : { ...sample, strokes: [] }));
    const results = [accuracyOf(pens[1], samples), accuracyOf(pens[0], samples), accuracyOf(pens[0], strict)];
    rows.push([name, ...results.map(topOneAndTen)]);
  }
  printTable(
    `${withheld.size} kanji of ja-neat, top-1 / top-10`,
    ["Pack", "From reference strokes", "Composed from descriptions", "The same, at the least"],
    rows,
  );
}
