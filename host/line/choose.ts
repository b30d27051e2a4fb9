// Lets language choose: first among each stretch's segmentations, then among the characters' candidates.
// Both go a few characters at a time and are remembered, so a new stroke costs the same however long the line is.

import { sumOf } from "../core/statistics.js";
import type { LanguageModel, Reading } from "../language/shared/model.js";
import { Calibrator } from "./calibration.js";
import type { Glyph, StrokeRange } from "./glyphs.js";
import { SCRIPT } from "./kinds.js";
import { Memo } from "./memo.js";
import { bestSteps, type Passage } from "./passages.js";
import type { Segmentation, Step } from "./segmentations.js";
import { SHAPE_ONLY } from "./shape-only.js";
import { type Conventions, LINE_BREAK, measureSpacing, type Spacing, typeset } from "./typography.js";

/** A character of a result, and the strokes that made it, counted from 0. A word space or a line break has none. */
export interface Segment {
  text: string;
  strokes: number[];
  /** Only if it shares a stroke with another character: the points that it takes of each of its strokes. */
  ranges?: StrokeRange[];
}

export interface LineCandidate {
  text: string;
  /** Its share of the probability of the readings that were found. */
  score: number;
  segments: Segment[];
}

/** Another reading of some characters of the best one, and how many nats worse it is. */
interface Deviation {
  at: number;
  replaced: number;
  glyphs: Glyph[];
  choices: readonly string[];
  loss: number;
}

/** What was chosen for a passage. `at` in its deviations counts from the passage's start. */
interface Decision {
  context: string;
  top: number;
  glyphs: Glyph[];
  choices: string[];
  /** The context of the next passage. */
  ending: string;
  /** The best of them, best first. */
  deviations: Deviation[];
  /** The probability of all of them, as a multiple of the best reading's. */
  deviationOdds: number;
}

/** Characters decided at a time, and those after them that the model also sees. */
const WINDOW = 8;
const LOOK_AHEAD = 3;
const CONTEXT_LENGTH = 12;
const LEAST_READINGS = 4;
/** The language model's say in cutting. */
const LANGUAGE_WEIGHT = 0.7;
/** In nats: what it charges an ordinary character. That is no reason to cut less. */
const USUAL_COST = 5;
/** A comma costs less. Within this gap of a character it gets back no more than that, or any dot would gain by being one. */
const [MARK_COST, CLOSE_GAP] = [2, 0.08];

const usualCostOf = ({ glyph, gap }: Step): number =>
  glyph.script === SCRIPT.mark && gap < CLOSE_GAP ? MARK_COST : USUAL_COST;

/** Stands for a line break among choices, where it must not be taken for one of the caller's context. */
const ROW_END = "\v";

const firstText = (glyph: Glyph): string => (glyph === LINE_BREAK ? ROW_END : glyph.candidates[0].text);

function segmentOf(text: string, { shape }: Glyph): Segment {
  const strokes = shape?.ranges.map(({ stroke }) => stroke) ?? [];
  return shape?.isPartial ? { text, strokes, ranges: shape.ranges.map((range) => ({ ...range })) } : { text, strokes };
}

export class Chooser {
  readonly #model: Pick<LanguageModel, "decode">;
  readonly #conventions: Conventions;
  readonly #calibrator: Calibrator;
  readonly #readings = new Memo<string, Reading[]>();
  readonly #decisions = new WeakMap<Passage, Decision>();

  constructor(model: Pick<LanguageModel, "decode">, conventions: Conventions) {
    this.#model = model;
    this.#conventions = conventions;
    this.#calibrator = new Calibrator(model, conventions);
  }

  choose(passages: readonly Passage[], context: string, top: number): LineCandidate[] {
    const glyphs: Glyph[] = [];
    const choices: string[] = [];
    const found: Deviation[] = [{ at: 0, replaced: 0, glyphs: [], choices: [], loss: 0 }];
    let total = 1;
    let before = context.slice(-CONTEXT_LENGTH);
    for (const passage of passages) {
      const decision = this.#decide(passage, before, top);
      for (const deviation of decision.deviations) found.push({ ...deviation, at: glyphs.length + deviation.at });
      for (const glyph of decision.glyphs) glyphs.push(glyph);
      for (const choice of decision.choices) choices.push(choice);
      total += decision.deviationOdds;
      before = decision.ending;
    }
    this.#readings.age();
    if (glyphs.length === 0) return [];

    const results = new Map<string, LineCandidate>();
    for (const { at, replaced, loss, ...other } of found.sort((a, b) => a.loss - b.loss)) {
      if (results.size === top) break;
      const picked = choices.slice(0, at).concat(other.choices, choices.slice(at + replaced));
      const texts = picked.map((each) => (each === ROW_END ? "\n" : each));
      const text = texts.join("");
      if (results.has(text)) continue;
      const sources = glyphs.slice(0, at).concat(other.glyphs, glyphs.slice(at + replaced));
      const segments = texts.map((each, i) => segmentOf(each, sources[i]));
      results.set(text, { text, score: Math.exp(-loss) / total, segments });
    }
    return [...results.values()];
  }

  #decide(passage: Passage, context: string, top: number): Decision {
    const known = this.#decisions.get(passage);
    if (known?.context === context && known.top === top) return known;
    const steps = [...passage.preceding, ...bestSteps(passage.stretches), ...passage.following];
    const spacing = measureSpacing(steps);
    const deviations: Deviation[] = [];
    const following = typeset(steps, steps.length - passage.following.length, steps.length, spacing, this.#conventions);
    const glyphs = this.#chooseCuts(passage, context, spacing, deviations);
    const choices = this.#chooseCharacters(glyphs, following, context, Math.max(top, LEAST_READINGS), deviations);
    const decision = {
      ...{ context, top, glyphs, choices },
      ending: (context + choices.slice(-CONTEXT_LENGTH).join("")).slice(-CONTEXT_LENGTH),
      deviationOdds: deviations.reduce((sum, { loss }) => sum + Math.exp(-loss), 0),
      // Some will spell the same text.
      deviations: deviations.sort((a, b) => a.loss - b.loss).slice(0, 2 * top),
    };
    this.#decisions.set(passage, decision);
    return decision;
  }

  #decode(glyphs: readonly Glyph[], before: string, top: number): Reading[] {
    // A row may end anywhere in a Chinese or Japanese sentence, and in Korean mostly ends a word.
    const { isKorean } = this.#conventions;
    const context = before.slice(-CONTEXT_LENGTH).replaceAll(ROW_END, isKorean ? " " : "");
    const key = `${top} ${glyphs.map(({ id }) => id).join()} ${context}`;
    return this.#readings.get(key, () => {
      const positions = glyphs
        .filter((glyph) => isKorean || glyph !== LINE_BREAK)
        .map((glyph) => this.#calibrator.positionOf(glyph));
      const [lattice, credit] = [
        positions.map(({ candidates }) => candidates),
        sumOf(positions, ({ credit }) => credit),
      ];
      return this.#model.decode(lattice, { top, context }).map(({ choices, logScore }) => {
        const own = [...choices];
        for (const [i, glyph] of glyphs.entries()) if (glyph === LINE_BREAK) own.splice(i, Number(isKorean), ROW_END);
        return { choices: own, logScore: logScore + credit };
      });
    });
  }

  #chooseCuts(
    { preceding, stretches, following }: Passage,
    context: string,
    spacing: Spacing,
    deviations: Deviation[],
  ): Glyph[] {
    const chosen: Glyph[] = [];
    let [recent, text]: [Step[], string] = [preceding, context];
    stretches.forEach((stretch, i) => {
      const next = (stretches[i + 1]?.[0].steps ?? following).slice(0, 1);
      const weigh = ({ steps, logScore }: Segmentation) => {
        const around = [...recent, ...steps, ...next];
        const end = recent.length + steps.length;
        const glyphs = typeset(around, recent.length, end, spacing, this.#conventions);
        if (stretch.length === 1) return { steps, glyphs, choices: glyphs.map(firstText), merit: 0 };
        const ahead = typeset(around, end, around.length, spacing, this.#conventions);
        const [reading] = this.#decode([...glyphs, ...ahead], text, 1);
        const language = this.#model === SHAPE_ONLY ? 0 : reading.logScore + sumOf(steps, usualCostOf);
        return {
          steps,
          glyphs,
          choices: reading.choices.slice(0, glyphs.length),
          merit: logScore + LANGUAGE_WEIGHT * language,
        };
      };
      const [best, ...others] = stretch.map(weigh).sort((a, b) => b.merit - a.merit);
      for (const { glyphs, choices, merit } of others) {
        deviations.push({ at: chosen.length, replaced: best.glyphs.length, glyphs, choices, loss: best.merit - merit });
      }
      chosen.push(...best.glyphs);
      recent = [...recent, ...best.steps].slice(-2);
      text = (text + best.choices.join("")).slice(-CONTEXT_LENGTH);
    });
    return chosen;
  }

  #chooseCharacters(
    glyphs: readonly Glyph[],
    following: readonly Glyph[],
    context: string,
    top: number,
    deviations: Deviation[],
  ): string[] {
    const choices: string[] = [];
    while (choices.length < glyphs.length) {
      const at = choices.length;
      const own = glyphs.slice(at, at + WINDOW + LOOK_AHEAD);
      const isLast = at + own.length === glyphs.length;
      const [seen, decided] = isLast ? [[...own, ...following], own] : [own, own.slice(0, WINDOW)];
      const [best, ...others] = this.#decode(seen, context + choices.slice(-CONTEXT_LENGTH).join(""), top);
      for (const other of others) {
        const changed = other.choices.slice(0, decided.length);
        if (changed.every((choice, i) => choice === best.choices[i])) continue;
        deviations.push({
          at,
          replaced: decided.length,
          glyphs: decided,
          choices: changed,
          loss: best.logScore - other.logScore,
        });
      }
      choices.push(...best.choices.slice(0, decided.length));
    }
    return choices;
  }
}
