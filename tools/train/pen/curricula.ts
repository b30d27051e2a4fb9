import {
  allKana,
  allSyllables,
  alphanumerics,
  big5Level1,
  commonSyllables,
  gb2312Level1,
  isHan,
  jisLevel1,
  joyo,
  loneJamo,
  PUNCTUATION,
  SMALL_KANA,
} from "../../data/shapes/character-sets.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import type { ShapeLibrary } from "../../data/shapes/shape.js";
import type { Curriculum } from "./batches.js";

/** Characters whose ink is another's but for size or place, which the network does not see. */
const TWINS = `${SMALL_KANA}COPSUVWXZo。·'-ーロエカタニハトヘベペ`;

/** Where a character is in several groups, the first sets its tickets. */
function gather(groups: [characters: readonly string[], tickets: number][]): Curriculum {
  const curriculum: Curriculum = new Map();
  for (const [characters, tickets] of groups) {
    for (const character of characters) {
      if (!curriculum.has(character) && !TWINS.includes(character)) curriculum.set(character, tickets);
    }
  }
  return curriculum;
}

/** JIS level 1 kanji that the Han network never trains on, and so can stand for characters that it has never seen. */
export function unseenKanji(): string[] {
  const seen = new Set([...gb2312Level1(), ...joyo()]);
  return jisLevel1().filter((kanji) => !seen.has(kanji));
}

/** The common characters of all three Han languages. The rest are read by their prototypes alone. */
export function hanCurriculum(library: ShapeLibrary): Curriculum {
  const [traditional, unseen] = [new Set(big5Level1()), new Set(unseenKanji())];
  const commonTraditional = [...characterCounts("zh-Hant").keys()].filter(isHan).slice(0, 2000);
  return gather([
    [gb2312Level1(), 3],
    [[...allKana(), ...alphanumerics(), "々"], 4],
    [[...PUNCTUATION], 2],
    [joyo(), 2],
    [commonTraditional.filter((c) => traditional.has(c) && library.has(c) && !unseen.has(c)), 2],
  ]);
}

export function hangulCurriculum(): Curriculum {
  return gather([
    [commonSyllables(), 1],
    // A thirteenth of the rest, a step that meets every jamo in every place.
    [allSyllables().filter((_, i) => i % 13 === 0), 1],
    [[...loneJamo(), ...alphanumerics()], 3],
    [[...PUNCTUATION], 1],
  ]);
}
