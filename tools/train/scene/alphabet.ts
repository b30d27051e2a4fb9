// The characters of the scene pack: those of all four print packs, and the vertical forms of marks.

import { VERTICAL_FORMS } from "../../../host/print/scene/labels.js";
import { type Alphabet, byCodePoint } from "../pen/alphabets.js";
import { ACCENTED, PRINT_LANGUAGES, type PrintLanguage, printAlphabet, SIGNS } from "../print/alphabets.js";
import { hasVerticalForm } from "../print/typeset.js";

/** Higher than in a print pack, as the namer has learned them. */
const SIGN_PRIOR = 0.5;

/** The label of a character as it stands in a line. */
export const labelOf = (character: string, isVertical: boolean): string =>
  isVertical && hasVerticalForm(character) ? String.fromCodePoint(VERTICAL_FORMS + character.charCodeAt(0)) : character;

/** Each label with its prior in one language, from 0 to 1. */
export function sceneAlphabet(language: PrintLanguage): Alphabet {
  const upright = printAlphabet(language);
  for (const sign of SIGNS + Object.values(ACCENTED).join("")) upright.set(sign, SIGN_PRIOR);
  return new Map([...upright, ...Array.from(upright, ([c, prior]) => [labelOf(c, true), prior] as const)]);
}

/** Every label in code point order, with its highest prior in any language. */
export function wholeAlphabet(): Alphabet {
  const all = PRINT_LANGUAGES.flatMap((language) => [...sceneAlphabet(language)]).sort((a, b) => a[1] - b[1]);
  return new Map([...new Map(all)].sort(([a], [b]) => byCodePoint(a, b)));
}
