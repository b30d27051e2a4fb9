import { FORM } from "../../../../host/language/korean/morphology/forms.js";
import type { KoreanTag } from "../../../../host/language/korean/morphology/tags.js";
import { joinSyllable, splitSyllable } from "../../../../host/language/shared/hangul.js";

export const isEndingTag = (tag: KoreanTag): boolean => tag.startsWith("E");

/** One spelling for all the variants of an ending: 어 for 아 and 여, 었 for 았, 였 and ㅆ, ㄴ for 은, 면 for 으면. */
export function canonicalEnding(text: string): string {
  if (text.startsWith("으") && text.length > 1) return text.slice(1);
  const linked = "은을음읍".indexOf(text[0]);
  if (linked >= 0) return "ㄴㄹㅁㅂ"[linked] + text.slice(1);
  return text
    .replace(/^[아여]/, "어")
    .replace(/^[았였ㅆ]/, "었")
    .replace(/^었[았였]/, "었었");
}

/** Tried in order: what an ending needs of the stem follows from how it begins. */
const NEEDS: readonly [RegExp, number][] = [
  [/^(ㄴ[다단답대]|ㅂ[니디])/, FORM.openStem],
  [/^(습|는[다단답대]|소$)/, FORM.closedStem],
  [/^([ㄴㄹㅂ시세셔셨십신실오옵])/, FORM.linkedShort],
  [/^[ㅁ면며므매러려련렵랴라란랍래랬리마]/, FORM.linked],
  [/^[니나냐]/, FORM.plainShort | FORM.linkedShort],
  [/^[는느네노]/, FORM.plainShort],
];

/** An ending as it is written after its stem, and the `FORM`s of stem that it takes. */
export function attachEnding(ending: string): [spelling: string, needs: number] {
  const first = /^[가-힣]/.test(ending) ? splitSyllable(ending[0]) : undefined;
  // The stem's infinitive already holds the 어, so only what follows it is left: nothing of 어, the ㅆ of 었.
  if (first && joinSyllable({ ...first, coda: " " }) === "어")
    return [first.coda.trim() + ending.slice(1), FORM.infinitive];
  return [ending, NEEDS.find(([pattern]) => pattern.test(ending))?.[1] ?? FORM.plain];
}
