// The text of training lines: drawn from the pairs of running text, with the English words and numbers that notes have.

import type { Language } from "../../../host/core/tags.js";
import { BOUNDARY, logProbability, nextState, WORD_START } from "../../../host/language/shared/english.js";
import type { Random } from "../../common/random.js";
import { isHan, isSyllable } from "../../data/shapes/character-sets.js";
import { pairCounts, sampleText } from "../../data/shapes/frequencies.js";
import { range } from "../../data/shapes/shape.js";

const [TEXT_RUNS, RUN_LENGTH] = [6000, 20];
const LONGEST = 9;
const NUMBERS = "# # ## ## ### #### ###### #.# #.## ##.# ##.## #:## ##:## #. #,### ##% #/## #-# ###-####".split(" ");

function englishWord(random: Random): string {
  // A word with neither ascenders nor descenders shows no size but its own.
  if (random.chance(0.1))
    return range(2 + random.below(4))
      .map(() => random.pick([..."aaceemnnoorssuvw"]))
      .join("");
  let word = "";
  for (let state = WORD_START; word.length < 8; ) {
    const symbol = random.weighted(range(BOUNDARY + 1).map((each) => Math.exp(0.8 * logProbability(state, each))));
    if (symbol === BOUNDARY && word !== "") break;
    if (symbol === BOUNDARY) continue;
    word += String.fromCharCode(0x61 + symbol);
    state = nextState(state, symbol);
  }
  const style = random.weighted([6, 3, 1.5]);
  return [word, word[0].toUpperCase() + word.slice(1), word.slice(0, 4).toUpperCase()][style];
}

function foreignText(random: Random): string {
  if (random.chance(0.4)) return random.pick(NUMBERS).replace(/#/g, () => String(random.below(10)));
  const word = englishWord(random);
  if (random.chance(0.25)) return word + random.pick([" ", " ", " ", ", ", "/", "-", ". "]) + englishWord(random);
  return random.pick([
    word,
    word,
    word,
    word,
    word,
    word,
    `${word}.`,
    `${word}.`,
    `${word},`,
    `(${word})`,
    `${word}${random.below(10)}`,
  ]);
}

/** Each call of the result gives the characters of one more line, all of which are `held`. */
export function phraseMaker(language: Language, held: ReadonlySet<string>, random: Random): () => string[] {
  const isHeld = (character: string) => held.has(character) || (character === " " && language === "ko");
  const lines = sampleText(pairCounts(language), TEXT_RUNS, RUN_LENGTH, random);
  const sentences = lines.map((line) => [...line].filter(isHeld)).filter((line) => line.length > 3);
  const common = [...new Set(sentences.flat())].filter((character) => isHan(character) || isSyllable(character));
  const vocabulary = common.length > 0 ? common : [...held];

  function nativeText(length: number): string[] {
    // Running text alone would favour cutting, since the halves of a rare character are often common ones.
    if (sentences.length === 0 || random.chance(0.3)) return range(length).map(() => random.pick(vocabulary));
    const sentence = random.pick(sentences);
    const start = random.below(Math.max(sentence.length - length + 1, 1));
    const text = sentence.slice(start, start + length);
    return random.chance(0.35)
      ? text.toSpliced(1 + random.below(text.length), 0, random.pick([..."::,,,,..!?()、、。/“”"]))
      : text;
  }

  return () => {
    const length = random.chance(0.3) ? 1 + random.below(3) : 4 + random.below(LONGEST - 3);
    const foreign = random.chance(0.36) ? [...foreignText(random)] : [];
    const native =
      foreign.length > 0 && random.chance(0.3) ? [] : nativeText(foreign.length > 0 ? Math.min(length, 5) : length);
    const padded = foreign.length > 0 && random.chance(0.3) ? [" ", ...foreign, " "] : foreign;
    if (foreign.length === 0 && random.chance(0.06))
      native.unshift(String(1 + random.below(9)), random.pick([..."..)、"]));
    const text = native
      .toSpliced(random.below(native.length + 1), 0, ...padded)
      .filter((each) => each === " " || held.has(each));
    const trimmed = [...text.join("").trim()];
    return trimmed.length > 0 ? trimmed : [random.pick(vocabulary)];
  };
}
