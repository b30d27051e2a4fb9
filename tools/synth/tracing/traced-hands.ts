// The handwriting fonts as shapes: nine tenths to train on, and a tenth as the measure of running hand.

import { readFileSync } from "node:fs";
import { startProgress } from "../../common/progress.js";
import { Random } from "../../common/random.js";
import { cached, fingerprint } from "../../data/cache.js";
import { HANDWRITING_FONTS, type HandwritingFont } from "../../data/handwriting-fonts.js";
import * as sets from "../../data/shapes/character-sets.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import { between, type Polyline, simplify, toUnitBox } from "../../data/shapes/geometry.js";
import { composeHangul } from "../../data/shapes/hangul.js";
import { loadShapeLibrary, rounded } from "../../data/shapes/library.js";
import { addTo, range, type Shape, type ShapeLibrary } from "../../data/shapes/shape.js";
import { withRunningForms } from "../running-forms.js";
import { createSkeletonReader } from "./skeleton.js";
import { traceGlyph } from "./trace.js";

/** How many of a language's commonest characters are traced in a print-style font, which teaches less. */
const PRINT_STYLE_CHARACTERS = 900;
const RUNNING_REFERENCES = 3;
const HANGUL_REFERENCES = 8;
/** The modules whose changes outdate the cached tracings. */
const SOURCES = ["skeleton", "trace", "traced-hands", "../component-forms", "../character-forms", "../running-forms"];

function charactersOf({ script, isRunning }: HandwritingFont): string[] {
  const letters = [...sets.alphanumerics(), ..."!?&@#%"];
  if (script === "latin") return letters;
  const standard = { "zh-Hans": sets.gb2312Level1, ja: sets.joyo, ko: sets.commonSyllables }[script]();
  const counts = characterCounts(script);
  const commonest = standard.sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
  const kana = script === "ja" ? sets.allKana() : [];
  return [...letters, ...kana, ...(isRunning ? commonest : commonest.slice(0, PRINT_STYLE_CHARACTERS))];
}

function referencesOf(label: string, font: HandwritingFont, library: ShapeLibrary, random: Random): Shape[] {
  if (sets.isHangul(label)) return range(HANGUL_REFERENCES).map(() => composeHangul(label, new Map(), random));
  const drawn = (library.get(label) ?? []).filter(({ real }) => !real);
  if (!sets.isHan(label) || drawn.length === 0) return drawn;
  const usual = drawn.find(({ region }) => region === font.script) ?? drawn[0];
  return [usual, ...range(font.isRunning ? RUNNING_REFERENCES : 0).map(() => withRunningForms(usual, random))];
}

/** Takes out the pixel grid's staircase. */
const smoothed = (line: Polyline): Polyline =>
  line.map((point, i) =>
    line[i - 1] && line[i + 1] ? between(point, between(line[i - 1], line[i + 1], 0.5), 0.5) : point,
  );

let textbook: ShapeLibrary | undefined;

/** Every glyph of a font that could be traced. Each shape keeps the components of its reference. */
export function traceFont(font: HandwritingFont, isWanted = (_label: string) => true): Shape[] {
  const labels = charactersOf(font).filter(isWanted);
  const code = SOURCES.map((name) => readFileSync(new URL(`${name}.ts`, import.meta.url)));
  return cached(`traced-${font.name}-${fingerprint(...code, labels.join(""))}`, () => {
    textbook ??= loadShapeLibrary();
    const [library, skeletonOf] = [textbook, createSkeletonReader(font.locate())];
    const progress = startProgress(`tracing ${font.name}`, labels.length);
    const shapes = labels.flatMap((label): Shape[] => {
      progress.increment();
      const skeleton = skeletonOf(label);
      const random = new Random(label.codePointAt(0) as number, font.name.length);
      const shape = skeleton && traceGlyph(skeleton, referencesOf(label, font, library, random));
      if (!shape) return [];
      const strokes = toUnitBox(shape.strokes.map(smoothed)).map((line) => simplify(line, 0.008));
      return [rounded({ ...shape, strokes, region: "any", real: true })];
    });
    progress.stop();
    return shapes;
  });
}

/** Each font holds out another tenth of its characters. */
export const isHeldOut = (font: HandwritingFont, label: string): boolean =>
  Number.parseInt(fingerprint(font.name, label), 16) % 10 === 0;

/** The traced shapes that packs may learn from. */
export function loadTracedShapes(isWanted?: (label: string) => boolean): ShapeLibrary {
  const library: ShapeLibrary = new Map();
  for (const font of HANDWRITING_FONTS) {
    const isTaken = (label: string): boolean => (isWanted?.(label) ?? true) && !isHeldOut(font, label);
    for (const shape of traceFont(font, isTaken)) addTo(library, shape.root.name, shape);
  }
  return library;
}
