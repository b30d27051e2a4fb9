import type { Candidate } from "../../core/candidate.js";
import { checkTop } from "../../core/errors.js";
import type { Corrector } from "../../language/corrector.js";

/** Next syllables tried after each prefix, and the most prefixes that are extended. */
const BRANCHING = 12;
const MOST_STEPS = 48;
/** Nats for each syllable, without which the shortest words would always win. */
const LENGTH_BONUS = 0.7;

const meritOf = ({ text, score }: Candidate): number => Math.log(score) + LENGTH_BONUS * text.trim().length;

/**
 * The likeliest ways to finish a text's last word, or to add a space and a whole word: a best-first search of the
 * syllable model, in which a word ends before anything but a syllable. Scores are probabilities.
 */
export function suggestWords(corrector: Corrector, context: string, top = 10): Candidate[] {
  checkTop(top);
  const prefixes: Candidate[] = [{ text: "", score: 1 }];
  const words: Candidate[] = [];
  for (let step = 0; step < MOST_STEPS && prefixes[0]; step++) {
    const prefix = prefixes.sort((a, b) => meritOf(a) - meritOf(b)).pop() as Candidate;
    let ending = 0;
    for (const { text, score } of corrector.suggest(prefix.text ? context + prefix.text : context, {
      top: BRANCHING,
    })) {
      const extendsWord = /^[가-힣]$/.test(text) || (text === " " && !prefix.text);
      if (extendsWord) prefixes.push({ text: prefix.text + text, score: prefix.score * score });
      else ending += score;
    }
    if (ending > 0 && prefix.text.trim()) words.push({ text: prefix.text, score: prefix.score * ending });
  }
  return words
    .sort((a, b) => meritOf(b) - meritOf(a))
    .slice(0, top)
    .sort((a, b) => b.score - a.score);
}
