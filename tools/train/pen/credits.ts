import type { Credit, PackMeta } from "../../../host/core/pack/layout.js";
import type { Language } from "../../../host/core/tags.js";
import { HANDWRITING_FONTS } from "../../data/handwriting-fonts.js";

const KANJIVG: Credit = { source: "KanjiVG, by Ulrich Apel (stroke shapes)", licence: "CC BY-SA 3.0" };
const OMNIGLOT: Credit = {
  source: "Omniglot, by Lake, Salakhutdinov and Tenenbaum (real ink of letters)",
  licence: "MIT",
};
const HAN: Credit[] = [
  { source: "AnimCJK, by FM&SH (stroke shapes; components)", licence: "Arphic Public License; LGPL 3" },
  {
    source: "Make Me a Hanzi, by Shaunak Kishore, and hanzi-writer-data (stroke shapes; components)",
    licence: "Arphic Public License; LGPL 3",
  },
  { source: "KanjiCanvas, © 2019 Dominik Klein, http://github.com/asdfjkl/kanjicanvas (real ink)", licence: "MIT" },
  { source: "yi-bai/ids (ideographic description sequences)", licence: "MIT" },
  { source: "Unihan, by the Unicode Consortium (character sets)", licence: "Unicode License" },
];

/** Every font lends at least its letters and digits to every pen pack. */
const FONTS: Credit[] = HANDWRITING_FONTS.map(({ source, licence }) => ({ source, licence }));

/** The terms of the shapes that a pack learned from carry over to it. */
export function describePack(kind: string, language: Language, extraCredits: readonly Credit[] = []): PackMeta {
  const isKorean = language === "ko";
  return {
    name: `${kind}-${language}`,
    kind,
    language,
    licence: isKorean ? "CC BY-SA 3.0" : "CC BY-SA 3.0, Arphic Public License and LGPL 3, as its sources require",
    credits: [KANJIVG, OMNIGLOT, ...(isKorean ? [] : HAN), ...(kind === "pen" ? FONTS : []), ...extraCredits],
  };
}
