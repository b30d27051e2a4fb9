// Chooses among a block's candidates by context, and converts the result. Words and sentences run on across line ends.

import type { Box, Span } from "../core/box.js";
import type { Candidate } from "../core/candidate.js";
import type { LanguageModel } from "../language/shared/model.js";
import { covered } from "./layout/geometry.js";
import type { PageCharacter, PageLine, TextBlock } from "./page.js";

/** A character of the page, or nothing for the word space that a line end stands for. */
type Place = PageCharacter | undefined;

const SPACE: Candidate[] = [{ text: " ", score: 1 }];
/** No context makes up for a shape that is this much less likely than the best. */
const MIN_ODDS = 1e-4;
/** A runner-up with these odds is checked by the language model, with this many characters on each side. */
const [DOUBTFUL_ODDS, CONTEXT] = [2e-3, 4];
/** The odds that 、 or 。 needs to compete with a ， or ． that was read. */
const RIVAL_ODDS = 0.15;
/** In thicknesses of the line: one that ends further than this from its block's edge ends a paragraph. */
const LONGEST_RAG = 2.5;
/** Within Latin text, context only settles a near tie. */
const LATIN_ODDS = 0.25;
/** A best candidate with no more than this probability is always checked against its context. */
const DOUBTFUL_SCORE = 0.5;

const settled = (text: string): Candidate[] => [{ text, score: 1 }];

function contenders(place: Place): Candidate[] {
  if (!place) return SPACE;
  const { text, candidates } = place;
  if (candidates.length === 0) return settled(text);
  // Whether a page has ，． or 、。 is its publisher's choice, of which context knows nothing.
  const isRival = (other: string) => /[，．,.]/.test(text) && /[、。]/.test(other);
  const leastScore = (other: string) => (isRival(other) ? RIVAL_ODDS : MIN_ODDS) * candidates[0].score;
  return candidates.filter((each, rank) => rank === 0 || each.score > leastScore(each.text));
}

const bestOf = (model: LanguageModel, positions: Candidate[][]) =>
  model.decode(positions, { top: 1, context: "", listedOnly: true })[0];

/** Asks the model only about the stretches round doubtful characters, which in clean print are few. */
function choose(model: LanguageModel, positions: Candidate[][]): string[] {
  const choices = positions.map(([{ text }]) => text);
  const doubts = positions.flatMap(([best, next], at): Span[] => {
    if (best.score > DOUBTFUL_SCORE && !(next?.score > DOUBTFUL_ODDS * best.score)) return [];
    let [from, to] = [Math.max(at - CONTEXT, 0), Math.min(at + 1 + CONTEXT, choices.length)];
    // A Korean word is parsed whole.
    const isWithinWord = (place: number) => /^[가-힣]{2}$/.test(choices[place - 1] + choices[place]);
    while (from > at - 3 * CONTEXT && isWithinWord(from)) from--;
    while (to < at + 3 * CONTEXT && isWithinWord(to)) to++;
    return [{ start: from, end: to }];
  });
  for (const { start, end } of covered(doubts)) {
    for (const [i, choice] of bestOf(model, positions.slice(start, end)).choices.entries()) choices[start + i] = choice;
  }
  return choices;
}

function isFull({ left, top, right, bottom }: Box, { box, direction }: TextBlock): boolean {
  if (direction === "vertical") return box.bottom - bottom < LONGEST_RAG * (right - left);
  return box.right - right < LONGEST_RAG * (bottom - top);
}

/** Korean lines break within words as well as between them, so the model is asked which is likelier. */
function breaksAtSpace(before: string, after: string, model: LanguageModel): boolean {
  const [last, first] = [before.slice(before.lastIndexOf(" ") + 1), after.split(" ", 1)[0]];
  if (!/[가-힣]/.test(last + first)) return /[!-~]$/.test(last) && /^[!-~]/.test(first);
  const [joined, spaced] = [last + first, `${last} ${first}`].map((text) => bestOf(model, Array.from(text, settled)));
  return spaced.logScore > joined.logScore;
}

/** The model knows little of Latin words, addresses and code, and would turn their rarer signs into commoner ones. */
function spareLatin(positions: Candidate[][]): Candidate[][] {
  const isLatin = (at: number): boolean => /[!-~]/.test(positions[at]?.[0].text ?? "");
  return positions.map((candidates, at) => {
    if (!isLatin(at) || !(isLatin(at - 1) || isLatin(at + 1))) return candidates;
    return candidates.filter(({ score }) => score > LATIN_ODDS * candidates[0].score);
  });
}

function* passagesOf(block: TextBlock, lines: readonly PageLine[], model: LanguageModel): Generator<Place[]> {
  let passage: Place[] = [];
  for (const [i, line] of lines.entries()) {
    for (const character of line.characters) passage.push(character);
    const next = lines[i + 1];
    if (next && isFull(line.box, block)) {
      if (breaksAtSpace(line.text, next.text, model)) passage.push(undefined);
    } else if (passage.length > 0) {
      yield passage;
      passage = [];
    }
  }
}

/**
 * Rewrites the texts and scores of a block's characters and lines in place. Each character's candidates are
 * probabilities, best first. `converting` is the corrector's model for a `to` option.
 */
export function correctBlock(block: TextBlock, model: LanguageModel, converting?: LanguageModel): void {
  const lines = block.lines.filter(({ characters }) => characters.length > 0);
  for (const passage of passagesOf(block, lines, model)) {
    const printed = choose(model, spareLatin(passage.map(contenders)));
    const written = converting ? bestOf(converting, printed.map(settled)).choices : printed;
    passage.forEach((character, i) => {
      if (!character) return;
      character.score = character.candidates.find(({ text }) => text === printed[i])?.score ?? character.score;
      character.text = written[i];
    });
  }
  for (const line of lines) {
    line.text = line.characters.map(({ text }) => text).join("");
    line.score = line.characters.reduce((sum, { score }) => sum + score, 0) / line.characters.length;
  }
}
