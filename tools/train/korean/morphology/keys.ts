import type { KoreanTag, Morpheme } from "../../../../host/language/korean/morphology/tags.js";

/** A morpheme as a map key: `먹/VV`. */
export type MorphemeKey = string;

export const keyOf = (text: string, tag: KoreanTag): MorphemeKey => `${text}/${tag}`;

export function parseKey(key: MorphemeKey): Morpheme {
  const slash = key.lastIndexOf("/");
  return { text: key.slice(0, slash), tag: key.slice(slash + 1) as KoreanTag };
}
