import { META_TAG } from "../../../host/core/pack/layout.js";
import { openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { parseLanguage } from "../../../host/core/tags.js";
import { createRecognizer, type Recognizer } from "../../../host/index.js";
import { describeGroup } from "../../../host/line/evidence.js";
import { GlyphReader } from "../../../host/line/glyphs.js";
import { findCuts, findGroups } from "../../../host/line/groups.js";
import { layOut } from "../../../host/line/layout.js";
import { StrokeList } from "../../../host/line/strokes.js";
import { LINE_TAG } from "../../../host/line/weights.js";
import { Random } from "../../common/random.js";
import { loadShapeLibrary } from "../../data/shapes/library.js";
import { range } from "../../data/shapes/shape.js";
import type { AssembledLine } from "../../synth/lines.js";
import { type Example, fitWeights } from "./fit.js";
import { lineMaker } from "./training-lines.js";

const LINES = 3000;
const STEPS = 6000;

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

/** A pen pack with the line recogniser's weights fitted to it. `effort` scales the work, which takes about a minute. */
export async function withLineWeights(
  bytes: Uint8Array,
  effort = 1,
  library = loadShapeLibrary(),
): Promise<Uint8Array> {
  const { meta, sections } = openPack(bytes);
  const pen = await createRecognizer({ pack: bytes });
  const random = new Random(5);
  const nextLine = lineMaker(parseLanguage(meta.language), pen, library, random);
  const examples = range(Math.ceil(effort * LINES)).map(() => toExample(pen, nextLine()));
  const weights = fitWeights(
    examples.filter((example) => example !== undefined),
    Math.ceil(effort * STEPS),
    random,
  );
  const kept = sections.filter(({ tag }) => tag !== META_TAG && tag !== LINE_TAG);
  return writePack(meta, [...kept, section(LINE_TAG, Float32Array.from(weights), true)]);
}
