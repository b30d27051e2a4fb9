// The ways of cutting a row that shape and geometry leave open, for the language model to choose among.

import { quantile } from "../core/statistics.js";
import { BOUNDARY, logProbability, nextState, symbolOf, WORD_START } from "../language/shared/english.js";
import { bounded, type Cut } from "./cuts.js";
import { type Glyph, glyphOf, SHAPE_FEATURES, type Shape, weighKinds } from "./glyphs.js";
import { type CutRow, type Group, scoreGroups } from "./groups.js";
import { KANA_KIND, KIND_COUNT, kindOf, SCRIPT, SCRIPT_COUNT, SMALL_KANA_KIND, scriptOfKind } from "./kinds.js";
import { blank } from "./network.js";
import { type Arc, bestScores, type Transitions } from "./paths.js";
import type { Scorer } from "./weights.js";

export interface Step {
  glyph: Glyph;
  /** The clear space before it, in character sizes; Infinity at a row's start. */
  gap: number;
  /** Its length along the row and across it, likewise. */
  along: number;
  across: number;
  /** That of the cut before it. */
  pause: number;
}

export interface Segmentation {
  steps: Step[];
  logScore: number;
}

/** The segmentations, best first, of the ink between two cuts that every good path takes. */
export type Stretch = Segmentation[];

/** A group as a character of one script, which is its `state`. */
export interface ScriptArc extends Arc {
  group: Group;
  shape: Shape;
  /** The network's score for each kind of character. */
  scores: number[];
  /** Made when a path first takes it. */
  glyph?: Glyph;
}

interface Path extends Segmentation {
  script: number;
  /** The state of the English model. */
  word: number;
  /** Its score with that of the best way on to the row's end. */
  promise: number;
}

/** Paths within this many nats of the best stay open. */
const MARGIN = 6;
/** How many paths go on from a cut, and how many of a stretch the language model sees. */
const [BEAM, MAX_SEGMENTATIONS] = [12, 6];
/** The English model's say, and in nats what it charges for an ordinary letter and for the end of a word. */
const [ENGLISH_WEIGHT, USUAL_LETTER_COST, USUAL_END_COST] = [0.8, 2.6, 1.6];
/** After this many cuts without a certain one, the best path's next cut is taken as certain. */
const LONGEST_STRETCH = 24;
/** In character sizes: a wider gap may part two words. */
const WIDE_GAP = 0.3;
const LETTERS_TRIED = 4;
/** Small kana are too rare to learn from alone: below this size they gain so many nats for each character size. */
const [SMALL_KANA_SIZE, SMALL_KANA_SLOPE] = [0.71, 50];
/** Beside a letter of x-height, a capital is at least so many times as high, and another such letter at most. */
const [LEAST_CAPITAL, MOST_SMALL] = [1.25, 1.5];
/** In nats: for a digit that touches a letter. */
const MIXED_WORD = 2;

export const isLetter = (script: number): boolean => script === SCRIPT.small || script === SCRIPT.capital;

export const transitionAt = ({ gap }: Cut, previous: number, next: number): number =>
  (Number(gap > WIDE_GAP) * SCRIPT_COUNT + previous) * SCRIPT_COUNT + next;

export const transitionsOf = ({ transitions }: Scorer, cuts: readonly Cut[]): Transitions => ({
  states: SCRIPT_COUNT,
  score: (cut, previous, next) => transitions[transitionAt(cuts[cut], previous, next)],
});

const inputs = blank(SHAPE_FEATURES);

/** A shape's features in its group. The next call overwrites them. */
export function shapeInputs({ features }: Shape, group: Group): number[] {
  for (let i = 0; i < SHAPE_FEATURES; i++) inputs[i] = features[i];
  // Summed along a path, the fit times the amount of ink changes little with a writer's neatness.
  inputs[5] = features[0] * Math.min(Math.exp(group.features[7]), 3);
  return inputs;
}

/** An arc for each script that a group's shape may be in. */
export function judgeGroups(
  cut: CutRow,
  groups: readonly Group[],
  shapes: readonly Shape[],
  { judge }: Scorer,
): ScriptArc[] {
  const outputsOf = scoreGroups(judge, cut, groups, (i) => shapeInputs(shapes[i], groups[i]));
  const arcs: ScriptArc[] = [];
  const odds = new Float64Array(SCRIPT_COUNT);
  groups.forEach((group, i) => {
    const [{ from, to }, shape, scores] = [group, shapes[i], outputsOf(i).slice()];
    const smallness = SMALL_KANA_SLOPE * (SMALL_KANA_SIZE - Math.max(group.along, group.across));
    scores[SMALL_KANA_KIND] = Math.max(scores[SMALL_KANA_KIND], scores[KANA_KIND]) + bounded(smallness, -8, 4);
    odds.fill(0);
    for (let kind = 0; kind < KIND_COUNT; kind++) {
      if (shape.candidates[kind])
        odds[scriptOfKind(kind)] += Math.exp(Math.min(scores[kind], 200) + shape.logShares[kind]) + 1e-200;
    }
    odds.forEach((sum, state) => {
      if (sum > 0) arcs.push({ from, to, state, score: Math.log(sum), group, shape, scores, glyph: undefined });
    });
  });
  return arcs;
}

/** Gives letters that have one shape in both cases the case that their height shows, beside the rest of their word. */
function withCases(steps: readonly Step[]): Step[] {
  const textAt = (at: number) => steps[at].glyph.candidates[0].text;
  const continuesWord = (at: number) =>
    at > 0 &&
    at < steps.length &&
    steps[at].gap <= WIDE_GAP &&
    [at - 1, at].every((i) => isLetter(steps[i].glyph.script));
  return steps.map((step, at) => {
    const { shape } = step.glyph;
    if (!shape || !/^[cosuvwxz]$/i.test(textAt(at))) return step;
    let [first, end] = [at, at + 1];
    while (continuesWord(first)) first--;
    while (continuesWord(end)) end++;
    const small = steps.slice(first, end).filter((_, i) => /[aemnr]/.test(textAt(first + i)));
    const ratio =
      small.length > 0
        ? step.across /
          quantile(
            small.map(({ across }) => across),
            0.5,
          )
        : Number.NaN;
    const isCapital = ratio > MOST_SMALL && at === first;
    if (!isCapital && !(ratio < LEAST_CAPITAL)) return step;
    const [text, script] = isCapital
      ? [textAt(at).toUpperCase(), SCRIPT.capital]
      : [textAt(at).toLowerCase(), SCRIPT.small];
    const isAllowed = shape.candidates[kindOf(text)]?.some((each) => each.text === text);
    return isAllowed ? { ...step, glyph: letterOf(shape, script, text) } : step;
  });
}

const letterOf = (shape: Shape, script: number, text: string): Glyph =>
  glyphOf(shape, script, text, () => [{ text, score: 1 }]);

/** The ways in which an arc extends a path. The language models know no English, so letters are chosen here. */
function* extend(path: Path, arc: ScriptArc, cut: Cut, transition: number, rest: number): Generator<Path> {
  const { shape, state: script, group } = arc;
  arc.glyph ??= weighKinds(shape, script, arc.scores);
  const { glyph } = arc;
  const endsWord = path.word !== WORD_START && (!isLetter(script) || cut.gap > WIDE_GAP);
  const ending = endsWord ? Math.max(logProbability(path.word, BOUNDARY), -5) + USUAL_END_COST : 0;
  const scripts = [path.script, script];
  const mixing = cut.gap <= WIDE_GAP && scripts.includes(SCRIPT.digit) && scripts.some(isLetter) ? MIXED_WORD : 0;
  const base = path.logScore + transition + arc.score + ENGLISH_WEIGHT * ending - mixing;
  const pathTo = (own: Glyph, logScore: number, word: number): Path => {
    const step = { glyph: own, gap: cut.gap, along: group.along, across: group.across, pause: cut.pause };
    const steps = [...path.steps, step];
    return { steps, logScore, script, word, promise: logScore + rest };
  };
  if (!isLetter(script)) return yield pathTo(glyph, base, WORD_START);
  const word = endsWord ? WORD_START : path.word;
  // Capitals in a row are mostly an abbreviation.
  const weight = ENGLISH_WEIGHT * (script === SCRIPT.capital && path.script === script ? 0.4 : 1);
  for (const { text, score } of glyph.candidates.slice(0, LETTERS_TRIED)) {
    const spelling = weight * (logProbability(word, symbolOf(text)) + USUAL_LETTER_COST);
    yield pathTo(letterOf(shape, script, text), base + Math.log(score) + spelling, nextState(word, symbolOf(text)));
  }
}

/** Splits a row into stretches. `arcs` are in the order of their last cuts. */
export function findStretches(cuts: readonly Cut[], arcs: readonly ScriptArc[], scorer: Scorer): Stretch[] {
  const transitions = transitionsOf(scorer, cuts);
  const { best, through, rest } = bestScores(arcs, cuts.length, transitions);
  const open: ScriptArc[][] = cuts.map(() => []);
  // For each cut, the earliest cut from which an open arc reaches beyond it.
  const bridgedFrom = new Float64Array(cuts.length).fill(Infinity);
  for (const arc of arcs) {
    if (!(through(arc) > best - MARGIN)) continue;
    open[arc.to].push(arc);
    for (let cut = arc.from + 1; cut < arc.to; cut++) bridgedFrom[cut] = Math.min(bridgedFrom[cut], arc.from);
  }

  const stretches: Stretch[] = [];
  let first = 0;
  let paths: Path[][] = [[{ steps: [], logScore: 0, script: -1, word: WORD_START, promise: 0 }]];
  for (let to = 1; to < cuts.length; to++) {
    const arriving: Path[] = [];
    for (const arc of open[to]) {
      for (const path of paths[arc.from - first] ?? []) {
        const transition = arc.from === 0 ? 0 : transitions.score(arc.from, path.script, arc.state);
        arriving.push(...extend(path, arc, cuts[arc.from], transition, rest[to * SCRIPT_COUNT + arc.state]));
      }
    }
    arriving.sort((a, b) => b.promise - a.promise);
    const kept = arriving.slice(0, BEAM).filter(({ promise }) => promise > arriving[0].promise - MARGIN);
    const isInWord = kept.some(({ script }) => isLetter(script)) && cuts[to].gap <= WIDE_GAP;
    const isForced = to - first >= LONGEST_STRETCH && open[to].some((arc) => through(arc) > best - 1e-6);
    if (kept.length > 0 && (isForced || (bridgedFrom[to] >= to && !isInWord))) {
      stretches.push(
        kept.slice(0, MAX_SEGMENTATIONS).map(({ steps, promise }) => ({ steps: withCases(steps), logScore: promise })),
      );
      [first, paths] = [to, [[{ ...kept[0], steps: [], logScore: 0 }]]];
    } else paths.push(kept);
  }
  return stretches;
}
