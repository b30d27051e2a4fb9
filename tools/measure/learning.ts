import { createRecognizer, type Recognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { Random } from "../common/random.js";
import { printTable, thousands } from "../common/table.js";
import { type InkSample, readInkSet } from "../data/ink-sets.js";
import { openPen } from "../data/packs.js";
import { addTo, range } from "../data/shapes/shape.js";
import { caseAside } from "./accuracy.js";

/** The sets that have several samples of a character. */
const CASES = [
  ["zh-casual", "pen-zh-Hans"],
  ["zh-casual", "pen-han"],
  ["ja-learner", "pen-ja"],
  ["ko-syllables", "pen-ko"],
];
const DRAWS = 4;

/** Of some samples, how many were misread before and after teaching. */
export interface Errors {
  samples: number;
  before: number;
  after: number;
}

export interface Outcome {
  /** Other samples of taught characters that the pack has. */
  taught: Errors;
  /** Other samples of taught characters that the pack lacks. */
  added: Errors;
  untaught: Errors;
}

export interface Course {
  /** Samples taught of each character. */
  lessons: number;
  /** The share of the characters that is taught. */
  share: number;
  /** How many times to choose characters and samples afresh. The counts are summed. */
  draws: number;
}

export function teachAndTest(pen: Recognizer, samples: readonly InkSample[], course: Course): Outcome {
  const isWrong = ({ label, strokes }: InkSample): number =>
    Number(pen.recognize(strokes, { top: 1 })[0].text !== label);
  const held = new Set(pen.characters());
  const before = new Map(samples.map((sample) => [sample, isWrong(sample)]));
  const [taught, added, untaught] = range(3).map((): Errors => ({ samples: 0, before: 0, after: 0 }));
  for (const draw of range(course.draws)) {
    const random = new Random(draw);
    const labels = [...new Set(samples.map(({ label }) => label))].filter(() => random.chance(course.share));
    const lessons = labels.flatMap((label) =>
      random.shuffled(samples.filter((sample) => sample.label === label)).slice(0, course.lessons),
    );
    for (const { strokes, label } of lessons) pen.learn(strokes, label);
    for (const sample of samples) {
      const isTaught = labels.includes(sample.label);
      if (lessons.includes(sample) || !(isTaught || held.has(sample.label))) continue;
      const errors = isTaught ? (held.has(sample.label) ? taught : added) : untaught;
      errors.samples++;
      errors.before += before.get(sample) as number;
      errors.after += isWrong(sample);
    }
    pen.forgetAll();
  }
  return { taught, added, untaught };
}

/** Accepts up to `count` samples of half of the characters, and reads the other half. Each writer has a profile of their own. */
export function acceptAndTest(pen: Recognizer, samples: readonly InkSample[], count: number, draws: number): Errors {
  const wrongOf = (tested: InkSample[]): number =>
    tested.filter(({ label, strokes }) => caseAside(pen.recognize(strokes, { top: 1 })[0].text) !== caseAside(label))
      .length;
  const errors = { samples: 0, before: 0, after: 0 };
  const byWriter = new Map<string | undefined, InkSample[]>();
  for (const sample of samples) if (pen.has(sample.label)) addTo(byWriter, sample.writer, sample);
  for (const random of range(draws).map((draw) => new Random(draw))) {
    for (const own of byWriter.values()) {
      const chosen = new Set([...new Set(own.map(({ label }) => caseAside(label)))].filter(() => random.chance(0.5)));
      const [accepted, tested] = [true, false].map((side) =>
        own.filter(({ label }) => chosen.has(caseAside(label)) === side),
      );
      errors.samples += tested.length;
      errors.before += wrongOf(tested);
      for (const { strokes, label } of random.shuffled(accepted).slice(0, count)) pen.accept(strokes, label);
      errors.after += wrongOf(tested);
      pen.forgetAll();
    }
  }
  return errors;
}

function change({ samples, before, after }: Errors): string {
  const [from, to] = [before, after].map((count) => ((100 * count) / samples).toFixed(1));
  return samples === 0 ? "" : `${from} → ${to}`;
}

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const [set, name] of CASES) {
    const [pen, samples] = [await createRecognizer({ pack: readBundledPack(name) }), readInkSet(set)];
    const [one, two, three] = [1, 2, 3].map((lessons) =>
      teachAndTest(pen, samples, { lessons, share: 1, draws: DRAWS }),
    );
    const { untaught } = teachAndTest(pen, samples, { lessons: 2, share: 0.5, draws: 2 * DRAWS });
    for (const { strokes, label } of samples) pen.learn(strokes, label);
    const kept = pen.learned().reduce((sum, each) => sum + each.samples, 0);
    const errors = [one.taught, two.taught, three.taught, untaught, one.added, two.added].map(change);
    rows.push([set, name, ...errors, thousands(pen.exportProfile().length / kept)]);
  }
  const header = ["1 sample", "2 samples", "3 samples", "Not taught", "New, 1 sample", "New, 2 samples"];
  printTable("Errors before → after teaching, %", ["Set", "Pack", ...header, "Profile bytes a sample"], rows);

  const habits: string[][] = [];
  for (const [set, language] of [
    ["ja-casual", "ja"],
    ["zh-casual", "zh-Hans"],
    ["ko-syllables", "ko"],
  ]) {
    const pen = await openPen(language);
    habits.push([set, ...[50, 200].map((count) => change(acceptAndTest(pen, readInkSet(set), count, DRAWS)))]);
  }
  printTable(
    "Errors on other characters, before → after accepting some, %",
    ["Set", "50 accepted", "200 accepted"],
    habits,
  );
}
