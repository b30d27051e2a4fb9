// npm run tune:lines: learns host/line/weights.ts from lines of synthetic and "may train" ink.

import { join } from "node:path";
import type { Recognizer } from "../../../host/index.js";
import { describeGroup, FEATURES } from "../../../host/line/evidence.js";
import { GlyphReader } from "../../../host/line/glyphs.js";
import { findCuts, findGroups } from "../../../host/line/groups.js";
import { layOut } from "../../../host/line/layout.js";
import { StrokeList } from "../../../host/line/strokes.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { startProgress } from "../../common/progress.js";
import { Random } from "../../common/random.js";
import { percent } from "../../common/table.js";
import { openPen } from "../../data/packs.js";
import { ROOT } from "../../data/paths.js";
import { loadShapeLibrary } from "../../data/shapes/library.js";
import { range } from "../../data/shapes/shape.js";
import type { AssembledLine } from "../../synth/lines.js";
import { type Example, fitWeights, marginals } from "./fit.js";
import { lineMaker } from "./training-lines.js";

const LINES = { "zh-Hans": 2000, ja: 1300, ko: 1000 } as const;
const STEPS = 8000;
const HELD_OUT = 300;

/** Undefined if some character of the line is not among its groups. */
function toExample(pen: Recognizer, { strokes, owners }: AssembledLine): Example | undefined {
  const list = new StrokeList();
  for (const stroke of strokes) list.add(stroke);
  const { rows, size, vertical } = layOut(list.strokes);
  const cuts = findCuts(rows[0], size, vertical);
  const truth = new Set(owners.filter((own) => own.length > 0).map(String));
  const reader = new GlyphReader(pen, {}, () => true);
  const arcs = findGroups(rows[0], cuts)
    .flat()
    .map((group) => {
      const glyph = reader.read(rows[0], cuts, group, vertical);
      const features = describeGroup(group, cuts, glyph, vertical).slice();
      return { from: group.from, to: group.to, features, isRight: truth.has(String(glyph.strokes)) };
    });
  return arcs.filter(({ isRight }) => isRight).length === truth.size ? arcs : undefined;
}

const random = new Random(5);
const library = loadShapeLibrary();
const found: Example[] = [];
for (const language of ["zh-Hans", "ja", "ko"] as const) {
  const pen = await openPen(language);
  const nextLine = lineMaker(language, pen, library, random);
  const progress = startProgress(`${language} lines`, LINES[language]);
  for (const i of range(LINES[language])) {
    const example = toExample(pen, nextLine());
    if (example) found.push(example);
    progress.update(i + 1);
  }
  progress.stop();
}

const examples = random.shuffled(found);
const weights = fitWeights(examples.slice(HELD_OUT), STEPS, random);
const chances = examples
  .slice(0, HELD_OUT)
  .flatMap((arcs) => marginals(arcs, weights).filter((_, i) => arcs[i].isRight));
const right = chances.filter((chance) => chance > 0.5).length / chances.length;
console.log(`${examples.length} lines; of held-out characters, ${percent(right)} are cut rightly (synthetic)`);

const rows = range(weights.length / FEATURES).map((row) =>
  Array.from(weights.subarray(row * FEATURES, (row + 1) * FEATURES), (weight) => Number(weight.toFixed(2))).join(", "),
);
writeFileAtomically(
  join(ROOT, "host/line/weights.ts"),
  `/** The weights of evidence.ts. \`npm run tune:lines\` writes this file. */
// biome-ignore format: a line for each unit
export const WEIGHTS: readonly number[] = [\n${rows.map((row) => `  ${row},\n`).join("")}];\n`,
);
