// Settles doubtful Latin by its word: letters follow English, and a word keeps to one case, to digits, or to one script.

import type { Candidate } from "../../core/candidate.js";
import { sumOf } from "../../core/statistics.js";
import { logProbability, nextState, symbolOf, WORD_START } from "../../language/shared/english.js";

const KINDS = [/[0-9]/, /[A-Z]/, /[a-zß-ǜ]/, /[\p{sc=Han}\p{sc=Hangul}ぁ-ヺ]/u];
const [CAPITAL, SMALL, MARK] = [1, 2, 4];
/** In nats, from a kind to the next within a word: digit, capital, small letter, East Asian, mark. */
const CHANGES = [
  [0, 1.3, 1.3, 0.6, 0.4],
  [1.1, 0, 1.8, 1.6, 0.6],
  [1.5, 2.2, 0, 1.6, 0.6],
  [0.6, 1.2, 1.2, 0, 0.4],
  [0.2, 0.3, 0.3, 0.3, 0.6],
];
/** For a small letter after a capital that begins its word. */
const TITLE_CASE = 0.5;
/** The English model's say, and in nats what it charges for an ordinary letter. */
const [ENGLISH_WEIGHT, USUAL_LETTER_COST] = [0.45, 2.7];
const BEAM = 10;
/** Rivals with lower odds against the best candidate are not tried. */
const LEAST_ODDS = 0.003;

interface Path {
  logScore: number;
  kind: number;
  /** The English model's state, and whether the last character began a word. */
  word: number;
  isInitial: boolean;
  choice?: Candidate;
  before?: Path;
}

function extended(path: Path, choice: Candidate, isSpaced: boolean): Path {
  const found = KINDS.findIndex((kind) => kind.test(choice.text));
  const kind = found < 0 ? MARK : found;
  const isTitle = path.isInitial && path.kind === CAPITAL && kind === SMALL;
  const change = isSpaced ? CHANGES[path.kind][kind] / 4 : isTitle ? TITLE_CASE : CHANGES[path.kind][kind];
  const [word, symbol] = [isSpaced ? WORD_START : path.word, /[a-z]/i.test(choice.text) ? symbolOf(choice.text) : -1];
  const english = symbol < 0 ? 0 : ENGLISH_WEIGHT * (logProbability(word, symbol) + USUAL_LETTER_COST);
  const logScore = path.logScore + Math.log(choice.score) - change + english;
  return {
    logScore,
    kind,
    word: symbol < 0 ? WORD_START : nextState(word, symbol),
    isInitial: word === WORD_START,
    choice,
    before: path,
  };
}

/** Faces differ more than these pairs do, so each has at least these odds against the other. */
const [TWINS, TWIN_ODDS] = [{ O: "0", 0: "O", I: "l", l: "I" } as Record<string, string>, 0.3];

function withTwin(candidates: Candidate[]): Candidate[] {
  const [best] = candidates;
  const twin = { text: TWINS[best.text], score: TWIN_ODDS * best.score };
  const isListed = candidates.some(({ text, score }) => text === twin.text && score > twin.score);
  return twin.text && !isListed ? [...candidates, twin] : candidates;
}

/** Each position's candidates, with the one that suits its word best in front. They add up to as much as before. */
export function spell(positions: readonly { candidates: Candidate[]; isSpaced: boolean }[]): Candidate[][] {
  let paths: Path[] = [{ logScore: 0, kind: MARK, word: WORD_START, isInitial: false }];
  for (const { candidates, isSpaced } of positions) {
    const tried = withTwin(candidates).filter(({ score }) => score > LEAST_ODDS * candidates[0].score);
    const best = new Map<number, Path>();
    const all = paths.flatMap((path) => tried.map((choice) => extended(path, choice, isSpaced)));
    for (const path of all.sort((a, b) => b.logScore - a.logScore)) {
      const state = path.word * CHANGES.length + path.kind;
      if (best.size < BEAM && !best.has(state)) best.set(state, path);
    }
    paths = [...best.values()];
  }
  const spelled: Candidate[][] = [];
  for (let [path] = paths, at = positions.length - 1; path.choice && path.before; path = path.before, at--) {
    const [{ candidates }, choice] = [positions[at], path.choice];
    const weighed = [
      { ...choice, score: candidates[0].score * (choice === candidates[0] ? 1 : 2) },
      ...candidates.filter((each) => each.text !== choice.text),
    ].slice(0, candidates.length);
    const scale = sumOf(candidates, ({ score }) => score) / sumOf(weighed, ({ score }) => score);
    spelled[at] = weighed.map(({ text, score }) => ({ text, score: Math.min(scale * score, 1) }));
  }
  return spelled;
}
