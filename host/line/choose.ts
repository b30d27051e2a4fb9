// Lets language choose: first among each stretch's segmentations, then among the characters' candidates.
// Both go a few characters at a time and are remembered, so a new stroke costs the same however long the line is.

import type { LanguageModel, Reading } from "../language/shared/model.js";
import type { Glyph } from "./glyphs.js";
import { Memo } from "./memo.js";
import type { Passage } from "./passages.js";
import { CLOSING_MARKS } from "./proportions.js";
import type { Segmentation, Step, Stretch } from "./segmentations.js";

/** A character of a result, and the strokes that made it, counted from 0. A word space has none. */
export interface Segment {
  text: string;
  strokes: number[];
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
interface Verdict {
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

const SPACE: Glyph = { id: -1, strokes: [], candidates: [{ text: " ", score: 1 }], odds: 0, misfit: 0 };
/** Characters decided at a time, and those after them that the model also sees. */
const WINDOW = 8;
const LOOK_AHEAD = 3;
const CONTEXT_LENGTH = 12;
const LEAST_READINGS = 4;
/** The language model's say in cutting, and what it charges an ordinary character, which is no reason to cut less. */
const LANGUAGE_WEIGHT = 0.6;
const USUAL_CHARACTER_COST = 3;
/** A word space is at least this wide, in character sizes, and this much wider than the line's usual gap. */
const NARROWEST_SPACE = 0.36;
const SPACE_BEYOND_GAP = 0.27;

function spaceWidth(stretches: readonly Stretch[]): number {
  const gaps = Float64Array.from(stretches.flatMap(([{ steps }]) => steps.map(({ gap }) => gap))).sort();
  // Most gaps of a line lie within words, but of a few gaps none may.
  const usual = gaps.length > 3 ? gaps[Math.floor(0.35 * gaps.length)] : Math.min(gaps[0], 0.2);
  return Math.max(NARROWEST_SPACE, usual + SPACE_BEYOND_GAP);
}

/** The steps' glyphs, with a word space at every gap of at least `space`. */
const withSpaces = (steps: readonly Step[], space: number, startsLine: boolean): Glyph[] =>
  steps.flatMap(({ glyph, gap }, i) =>
    gap >= space && !(startsLine && i === 0) && !CLOSING_MARKS.test(glyph.candidates[0].text)
      ? [SPACE, glyph]
      : [glyph],
  );

export class Chooser {
  readonly #model: Pick<LanguageModel, "decode">;
  readonly #marksWords: boolean;
  readonly #weighsLanguage: boolean;
  readonly #readings = new Memo<string, Reading[]>();
  readonly #verdicts = new WeakMap<Passage, Verdict>();

  constructor(
    model: Pick<LanguageModel, "decode">,
    { marksWords, weighsLanguage }: { marksWords: boolean; weighsLanguage: boolean },
  ) {
    this.#model = model;
    this.#marksWords = marksWords;
    this.#weighsLanguage = weighsLanguage;
  }

  choose(passages: readonly Passage[], context: string, top: number): LineCandidate[] {
    const glyphs: Glyph[] = [];
    const choices: string[] = [];
    const found: Deviation[] = [{ at: 0, replaced: 0, glyphs: [], choices: [], loss: 0 }];
    let total = 1;
    let before = context.slice(-CONTEXT_LENGTH);
    for (const passage of passages) {
      const verdict = this.#judge(passage, before, top, passage === passages[0]);
      for (const deviation of verdict.deviations) found.push({ ...deviation, at: glyphs.length + deviation.at });
      for (const glyph of verdict.glyphs) glyphs.push(glyph);
      for (const choice of verdict.choices) choices.push(choice);
      total += verdict.deviationOdds;
      before = verdict.ending;
    }
    this.#readings.age();

    const results = new Map<string, LineCandidate>();
    for (const { at, replaced, loss, ...other } of found.sort((a, b) => a.loss - b.loss)) {
      if (results.size === top) break;
      const texts = choices.slice(0, at).concat(other.choices, choices.slice(at + replaced));
      const text = texts.join("");
      if (results.has(text)) continue;
      const sources = glyphs.slice(0, at).concat(other.glyphs, glyphs.slice(at + replaced));
      const segments = texts.map((each, i) => ({ text: each, strokes: sources[i].strokes.slice() }));
      results.set(text, { text, score: Math.exp(-loss) / total, segments });
    }
    return [...results.values()];
  }

  #judge(passage: Passage, context: string, top: number, startsLine: boolean): Verdict {
    const known = this.#verdicts.get(passage);
    if (known?.context === context && known.top === top) return known;
    const space = this.#marksWords ? spaceWidth(passage.stretches) : Number.NaN;
    const deviations: Deviation[] = [];
    const following = withSpaces(passage.following, space, false);
    const glyphs = this.#chooseCuts(passage, context, space, startsLine, deviations);
    const choices = this.#chooseCharacters(glyphs, following, context, Math.max(top, LEAST_READINGS), deviations);
    const verdict = {
      ...{ context, top, glyphs, choices },
      ending: (context + choices.slice(-CONTEXT_LENGTH).join("")).slice(-CONTEXT_LENGTH),
      deviationOdds: deviations.reduce((sum, { loss }) => sum + Math.exp(-loss), 0),
      // Some will spell the same text.
      deviations: deviations.sort((a, b) => a.loss - b.loss).slice(0, 2 * top),
    };
    this.#verdicts.set(passage, verdict);
    return verdict;
  }

  #decode(glyphs: readonly Glyph[], before: string, top: number): Reading[] {
    const context = before.slice(-CONTEXT_LENGTH);
    const key = `${top} ${glyphs.map(({ id }) => id).join()} ${context}`;
    return this.#readings.get(key, () =>
      this.#model.decode(
        glyphs.map(({ candidates }) => candidates),
        { top, context },
      ),
    );
  }

  #chooseCuts(
    { stretches, following }: Passage,
    context: string,
    space: number,
    startsLine: boolean,
    deviations: Deviation[],
  ): Glyph[] {
    const chosen: Glyph[] = [];
    stretches.forEach((stretch, i) => {
      if (stretch.length === 1) {
        chosen.push(...withSpaces(stretch[0].steps, space, startsLine && i === 0));
        return;
      }
      const before =
        context +
        chosen
          .slice(-CONTEXT_LENGTH)
          .map(({ candidates }) => candidates[0].text)
          .join("");
      const next = withSpaces((stretches[i + 1]?.[0].steps ?? following).slice(0, 1), space, false);
      const weigh = ({ steps, logScore }: Segmentation) => {
        const glyphs = withSpaces(steps, space, startsLine && i === 0);
        const [reading] = this.#decode([...glyphs, ...next], before, 1);
        const language = this.#weighsLanguage ? reading.logScore + USUAL_CHARACTER_COST * steps.length : 0;
        return {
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
