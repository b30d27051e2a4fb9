import { META_TAG } from "../../../host/core/pack/layout.js";
import { openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { parseLanguage } from "../../../host/core/tags.js";
import { createRecognizer } from "../../../host/index.js";
import { PRIOR_WITH_LANGUAGE, ShapeReader } from "../../../host/line/glyphs.js";
import { StrokeList } from "../../../host/line/strokes.js";
import {
  createScorers,
  fallbackWeights,
  LINE_TAG,
  parametersOf,
  type Scorers,
  WEIGHT_STEP,
} from "../../../host/line/weights.js";
import { Random } from "../../common/random.js";
import { loadShapeLibrary } from "../../data/shapes/library.js";
import { Repertoire } from "../../data/shapes/repertoire.js";
import { range, type ShapeLibrary } from "../../data/shapes/shape.js";
import { createWriter } from "../../synth/writer.js";
import { recognizeExample, toExample } from "./examples.js";
import { BATCH, descend, type Example, Optimizer, teachJudge, teachProposer } from "./fit.js";
import { lineMaker } from "./training-lines.js";

/** How much training a scorer gets. */
export interface Schedule {
  /** Lines for the proposer, each seen once, and lines that are recognised for the judge. */
  proposed: number;
  judged: number;
  /** How often the judge sees each. */
  passes: number;
  rate: number;
}

/** From the fallback weights, for rows and for characters on top of each other. */
const FINE_TUNING: Schedule[] = [
  { proposed: 3000, judged: 2400, passes: 6, rate: 0.004 },
  { proposed: 1200, judged: 900, passes: 5, rate: 0.003 },
];

export interface LineSource {
  nextExample(overlaid: boolean): Example;
  reader: ShapeReader;
}

export async function openLineSource(pack: Uint8Array, library: ShapeLibrary, random: Random): Promise<LineSource> {
  const pen = await createRecognizer({ pack });
  const language = parseLanguage(pen.info.language);
  const nextLine = lineMaker(
    language,
    new Set(pen.characters()),
    createWriter(new Repertoire(library, language)),
    random,
  );
  const list = new StrokeList();
  const nextExample = (overlaid: boolean): Example =>
    toExample(nextLine(overlaid), language === "ko", list) ?? nextExample(overlaid);
  return { nextExample, reader: new ShapeReader(pen, { prior: PRIOR_WITH_LANGUAGE }, (text) => pen.has(text)) };
}

/** Trains scorers further on lines from some sources, and returns the bytes of their section. */
export function fitScorers(
  scorers: Scorers,
  sources: readonly LineSource[],
  schedules: readonly Schedule[],
  random: Random,
): Uint8Array {
  scorers.forEach((scorer, layout) => {
    const { proposed, judged, passes, rate } = schedules[layout];
    const [proposer, judge, transitions] = [scorer.proposer.weights, scorer.judge.weights, scorer.transitions].map(
      (weights) => new Optimizer(weights),
    );
    const first = descend([proposer], Math.ceil(proposed / BATCH), rate, () =>
      teachProposer(random.pick(sources).nextExample(layout === 1), scorer.proposer, proposer.gradient),
    );
    const examples = range(Math.ceil(judged)).map(() => {
      const { nextExample, reader } = random.pick(sources);
      return recognizeExample(nextExample(layout === 1), scorer.proposer, reader);
    });
    const second = descend([judge, transitions], Math.ceil((passes * judged) / BATCH), rate, () =>
      teachJudge(random.pick(examples), scorer, judge.gradient, transitions.gradient),
    );
    console.error(
      `line weights, ${layout ? "overlaid" : "rows"}: losses of ${first.toFixed(2)} and ${second.toFixed(2)} nats a line`,
    );
  });
  const weights = parametersOf(scorers).flatMap((each) => [...each]);
  return new Uint8Array(Int8Array.from(weights, (weight) => Math.round(weight / WEIGHT_STEP)).buffer);
}

/** A pen pack with the line recogniser's weights fitted to it. `effort` scales the work, which takes about a minute. */
export async function withLineWeights(pack: Uint8Array, effort = 1, library = loadShapeLibrary()): Promise<Uint8Array> {
  const { meta, sections } = openPack(pack);
  const random = new Random(5);
  const schedules = FINE_TUNING.map((each) => ({
    ...each,
    proposed: effort * each.proposed,
    judged: effort * each.judged,
  }));
  const weights = fitScorers(
    createScorers(fallbackWeights()),
    [await openLineSource(pack, library, random)],
    schedules,
    random,
  );
  const kept = sections.filter(({ tag }) => tag !== META_TAG && tag !== LINE_TAG);
  return writePack(meta, [...kept, section(LINE_TAG, weights, true)]);
}
