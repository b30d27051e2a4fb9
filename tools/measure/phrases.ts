// Phrases in fast hands, for want of real ones: runs of held-out text, in traced glyphs that no pack learned from.

import { createLineRecognizer, type LineRecognizer } from "../../host/line/index.js";
import { textAccuracy } from "../common/accuracy.js";
import { Random } from "../common/random.js";
import { percent, printTable } from "../common/table.js";
import { heldOutLines, SIMPLIFIED } from "../data/corpora/corpora.js";
import type { InkSample } from "../data/ink-sets.js";
import { openCorrector, openPen } from "../data/packs.js";
import { addTo, type ShapeLibrary } from "../data/shapes/shape.js";
import { type Arrangement, assembleLine } from "../synth/lines.js";
import { synthesize } from "../synth/synthesize.js";
import { devLines } from "../train/words/held-out/test-texts.js";
import { ARRANGEMENTS } from "./line-accuracy.js";
import { heldOutShapes, RUNNING_FONTS } from "./running-hand.js";

interface Phrase {
  characters: InkSample[];
  /** The text before it in its sentence. */
  context: string;
}

/** About a fifth of any text has a held-out glyph, so longer runs are few. */
const LEAST_LENGTH = 3;
const HANDS = { traced: 0, "traced and distorted": 1.5 };
const LAYOUTS = ["on top of each other", "every third joined", "sloping 12°", "underlined"];

/** With a `severity`, each glyph is distorted anew, as in training. Tracing alone is easier to read than real haste. */
function tracedPhrases(severity: number): Phrase[] {
  const glyphs: ShapeLibrary = new Map();
  for (const shape of RUNNING_FONTS.filter(({ script }) => script === "zh-Hans").flatMap(heldOutShapes)) {
    addTo(glyphs, shape.root.name, shape);
  }
  const { openGram: _, ...corpora } = SIMPLIFIED;
  const runs = new RegExp(`[${[...glyphs.keys()].join("")}]{${LEAST_LENGTH},}`, "g");
  const random = new Random(1);
  const write = (label: string): InkSample => {
    const shape = random.pick(glyphs.get(label) ?? []);
    return { label, strokes: severity > 0 ? synthesize(shape, random, { severity }) : shape.strokes };
  };
  return [...devLines("zh-Hans"), ...Object.values(corpora).flatMap(heldOutLines)].flatMap((line) =>
    Array.from(line.matchAll(runs), ({ 0: text, index }) => ({
      characters: Array.from(text, write),
      context: line.slice(0, index),
    })),
  );
}

function accuracyOf(
  lines: LineRecognizer,
  phrases: readonly Phrase[],
  arrangement: Arrangement,
  hasContext = false,
): number {
  const random = new Random(2);
  const written = phrases.map(({ characters }) => assembleLine(characters, random, arrangement));
  const readings = written.map(
    ({ strokes }, i) =>
      lines.recognize(strokes, { top: 1, context: hasContext ? phrases[i].context : "" })[0]?.text ?? "",
  );
  return textAccuracy(
    readings,
    written.map(({ text }) => text),
  );
}

export async function run(): Promise<void> {
  const recognizer = await openPen("zh-Hans");
  const [byShape, lines] = [undefined, openCorrector("zh-Hans")].map((corrector) =>
    createLineRecognizer({ recognizer, corrector }),
  );
  for (const [hand, severity] of Object.entries(HANDS)) {
    const phrases = tracedPhrases(severity);
    const [raw, plain] = [byShape, lines].map((each) => accuracyOf(each, phrases, {}));
    const continued = accuracyOf(lines, phrases, {}, true);
    const removed = (accuracy: number): string => `${percent((accuracy - raw) / (1 - raw), 0)} of errors removed`;
    const rows = [
      ["shape alone", percent(raw), ""],
      ["with the text pack", percent(plain), removed(plain)],
      ["and the text before", percent(continued), removed(continued)],
      ...LAYOUTS.map((name) => {
        const accuracy = accuracyOf(lines, phrases, ARRANGEMENTS[name]);
        return [name, percent(accuracy), `${(100 * (plain - accuracy)).toFixed(1)} points lost`];
      }),
    ];
    const characters = phrases.flatMap((phrase) => phrase.characters).length;
    printTable(
      `${phrases.length} phrases of ${characters} characters, ${hand}`,
      ["Read by, or layout", "Right", ""],
      rows,
    );
  }
}
