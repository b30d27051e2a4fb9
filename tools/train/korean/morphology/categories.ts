import { CATEGORY, FIXED_CATEGORIES, type KoreanTag, TAGS } from "../../../../host/language/korean/morphology/tags.js";
import { addCount, byCount } from "../../../common/counts.js";
import { type MorphemeKey, parseKey } from "./keys.js";
import type { Observation } from "./observations.js";

const CATEGORY_COUNT = 256;

/** Nouns are classed by what follows them, since only some take 하다 or 적: a follower's tag, and its least share. */
const NOUN_CLASSES: readonly [KoreanTag, number][] = [
  ["XSA", 0.3],
  ["XSV", 0.35],
  ["XSV", 0.04],
  ["XSN", 0.3],
];
/** A noun of one syllable is a class of its own: it is what a misreading most easily turns into. */
const SHORT_NOUN = FIXED_CATEGORIES + NOUN_CLASSES.length;

export interface Categories {
  /** For each category, an index into `TAGS`. */
  tags: Uint8Array;
  of(key: MorphemeKey): number;
}

/** Splits the tags into the fine categories of the connectivity table. */
export function chooseCategories(observations: readonly Observation[], counts: Map<MorphemeKey, number>): Categories {
  const followers = new Map<string, number>();
  for (const { keys, count } of observations) {
    for (let i = 1; i < keys.length; i++) {
      if (keys[i].includes("/XS")) addCount(followers, keys[i - 1] + keys[i].slice(-3), count);
    }
  }
  const tags: KoreanTag[] = [...TAGS];
  tags[CATEGORY.boundary] = "SW";
  tags[CATEGORY.unknownProper] = "NNP";
  tags[CATEGORY.unknownCommon] = "NNG";
  tags[CATEGORY.unfinished] = "NNG";
  while (tags.length <= SHORT_NOUN) tags.push("NNG");

  const chosen = new Map<MorphemeKey, number>();
  for (const key of byCount(counts)) {
    if (tags.length === CATEGORY_COUNT) break;
    const { tag } = parseKey(key);
    if (!/^(S|NNG|NNP|MA)/.test(tag)) chosen.set(key, tags.push(tag) - 1);
  }
  const classify = (key: MorphemeKey): number => {
    const { text, tag } = parseKey(key);
    if (tag !== "NNG") return TAGS.indexOf(tag);
    const total = (counts.get(key) ?? 0) + 1;
    const nounClass = NOUN_CLASSES.findIndex(([next, share]) => (followers.get(key + next) ?? 0) >= share * total);
    if (nounClass >= 0) return FIXED_CATEGORIES + nounClass;
    return text.length === 1 ? SHORT_NOUN : TAGS.indexOf(tag);
  };
  return {
    tags: Uint8Array.from(tags, (tag) => TAGS.indexOf(tag)),
    of(key) {
      if (!chosen.has(key)) chosen.set(key, classify(key));
      return chosen.get(key) as number;
    },
  };
}
