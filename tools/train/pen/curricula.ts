import {
  allKana,
  allSyllables,
  alphanumerics,
  big5Level1,
  commonSyllables,
  gb2312Level1,
  isHan,
  isSyllable,
  jisLevel1,
  joyo,
  loneJamo,
  signs,
} from "../../data/shapes/character-sets.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import type { ShapeLibrary } from "../../data/shapes/shape.js";
import { twinsOf } from "../../data/shapes/twins.js";
import type { Curriculum } from "./batches.js";

/** Characters so like another that is trained on (カ and 力) that telling them apart would teach only noise. */
const LOOK_ALIKES = "ロエカタニハトヘベペ□'|-+=";

/** Where a character is in several groups, the first sets its tickets. Twins are one class. */
function gather(groups: [characters: readonly string[], tickets: number][]): Curriculum {
  const curriculum: Curriculum = new Map();
  for (const [characters, tickets] of groups) {
    for (const character of characters) {
      const [usual] = twinsOf(character);
      if (!curriculum.has(usual)) curriculum.set(usual, tickets);
    }
  }
  return curriculum;
}

/** JIS level 1 kanji that the Han network never trains on, and so can stand for characters that it has never seen. */
export function unseenKanji(): string[] {
  const seen = new Set([...gb2312Level1(), ...joyo()]);
  return jisLevel1().filter((kanji) => !seen.has(kanji));
}

const commonest = (language: string, isWanted: (character: string) => boolean, count: number): string[] =>
  [...characterCounts(language).keys()].filter(isWanted).slice(0, count);

/** The common characters of all three Han languages. The rest are read by their prototypes alone. */
export function hanCurriculum(library: ShapeLibrary): Curriculum {
  const [traditional, unseen] = [new Set(big5Level1()), new Set(unseenKanji())];
  const curriculum = gather([
    [alphanumerics(), 20],
    // The commonest are written fastest, and in the most ways.
    [commonest("zh-Hans", isHan, 50), 24],
    [commonest("zh-Hans", isHan, 300), 12],
    [[...allKana(), "々"], 8],
    [commonest("zh-Hans", isHan, 1000), 6],
    [gb2312Level1(), 4],
    [signs(), 4],
    [joyo(), 2],
    [commonest("zh-Hant", isHan, 2000).filter((c) => traditional.has(c) && library.has(c) && !unseen.has(c)), 2],
  ]);
  for (const character of LOOK_ALIKES) curriculum.delete(character);
  return curriculum;
}

export function hangulCurriculum(): Curriculum {
  const curriculum = gather([
    [commonest("ko", isSyllable, 500), 3],
    [commonSyllables(), 1],
    // An eleventh of the rest, a step that meets every jamo in every place.
    [allSyllables().filter((_, i) => i % 11 === 0), 1],
    [alphanumerics(), 8],
    [loneJamo(), 3],
    [signs(), 2],
  ]);
  for (const character of "□'|-") curriculum.delete(character);
  return curriculum;
}
