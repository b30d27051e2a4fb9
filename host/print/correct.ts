// Chooses among a block's candidates by context, and converts the result. Words and sentences run on across line ends.

import type { Box, Span } from "../core/box.js";
import type { Candidate } from "../core/candidate.js";
import { Familiarity } from "../language/shared/familiarity.js";
import type { LanguageModel } from "../language/shared/model.js";
import { findContenders } from "./contenders.js";
import { covered } from "./layout/geometry.js";
import type { PageCharacter, PageLine, TextBlock } from "./page.js";

/** A character of the page, or nothing for the word space that a line end stands for. */
type Place = PageCharacter | undefined;

/** A doubtful character is searched with this many others on each side. */
const CONTEXT = 4;
/** In thicknesses of the line: one that ends further than this from its block's edge ends a paragraph. */
const LONGEST_RAG = 2.5;

const settled = (text: string): Candidate[] => [{ text, score: 1 }];

function candidatesOf(place: Place): Candidate[] {
  if (!place) return settled(" ");
  return place.candidates.length > 0 ? place.candidates : settled(place.text);
}

const bestOf = (model: LanguageModel, positions: Candidate[][]) =>
  model.decode(positions, { top: 1, context: "", listedOnly: true })[0];

/** Asks the model only about the stretches round doubtful characters, which in clean print are few. */
function choose(model: LanguageModel, positions: Candidate[][]): string[] {
  const choices = positions.map(([{ text }]) => text);
  const doubts = positions.flatMap(({ length }, at): Span[] => {
    if (length === 1) return [];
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
 * probabilities, best first. `converting` is the corrector's model for a `to` option: one search of it then both
 * chooses and converts.
 */
export function correctBlock(
  block: TextBlock,
  model: LanguageModel,
  converting?: LanguageModel,
  byTemplates = false,
): void {
  const lines = block.lines.filter(({ characters }) => characters.length > 0);
  for (const passage of passagesOf(block, lines, model)) {
    const positions = findContenders(passage.map(candidatesOf), Familiarity.of(converting ?? model), byTemplates);
    const reading = converting && bestOf(converting, positions);
    const printed = reading?.unconverted ?? choose(model, positions);
    const written = reading?.choices ?? printed;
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
