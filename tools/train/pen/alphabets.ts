// Which characters each pack holds, and how much each is favoured for being common.

import type { Language } from "../../../host/core/tags.js";
import * as sets from "../../data/shapes/character-sets.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import { twinsOf } from "../../data/shapes/twins.js";

/** Characters in code point order, each with a prior from 0 to 1: the log of its frequency. */
export type Alphabet = Map<string, number>;

/** Characters, what is added to each one's count so that a corpus's gaps do no harm, and the most that it may be. */
type Tier = [characters: Iterable<string>, floor: number, ceiling?: number];

/** Counts are scaled to a text of this many characters. These two have priors of 0 and of 1. */
const TEXT_LENGTH = 7_000_000;
const [LEAST_COUNT, MOST_COUNT] = [0.25, 250_000];
/** How many nats of frequency a prior of 1 stands for. */
export const PRIOR_RANGE: number = Math.log(MOST_COUNT / LEAST_COUNT);
const priorOf = (count: number): number => Math.max(0, Math.min(1, Math.log(count / LEAST_COUNT) / PRIOR_RANGE));

/** The floor of a character in everyday use. */
const COMMON = 20;
export const COMMON_PRIOR: number = priorOf(COMMON);
/** A character's count as a share of its rival's: a form of the other Chinese script, and the less usual of twins. */
const OTHER_SCRIPT_SHARE = 0.03;
const TWIN_SHARE = 0.4;

const FULL_WIDTH = "，！？：；（）〇";
/** Model-listed: everyday Cantonese, variants in common use, and curiosities that people look up. */
const CANTONESE =
  "嘅咗喺啲冇嚟哋嘢佢唔咁睇攞嗰噉啱搵揾嘥咩乜噃喎啩嚿氹冚掟揸孭瞓攰嬲餸鎅嗮吖嘞噏嚡劏埞曱甴𠝹𨋢𡃁𠵱𠺝𥄫";
const TRADITIONAL_VARIANTS = "着裏綫峯羣衞爲僞啓衆牀麪鈎温户説兑悦脱税鋭閲葱粧恒碁銹墻嫺";
const CURIOSITIES = "龘靐犇鱻羴猋麤淼焱垚堃喆囧槑烎兲氼嘦嫑奀忈尛玊砳";
const NAME_VARIANTS = "髙﨑德濵栁桒邉邊齋齊嵜槗𠮷瀨賴靑淸曻昻彅冝圡";

function tiersOf(language: Exclude<Language, "han">): Tier[] {
  const shared: Tier[] = [
    ["0123456789", 600, 3000],
    [sets.alphanumerics(), 400, 1000],
    // Punctuation is mostly told by its size and place, which one character alone does not show (- and 一, + and 十).
    [sets.signs(), COMMON, 60],
  ];
  const han: Tier[] = [...shared, [FULL_WIDTH, 5, 60]];
  switch (language) {
    case "zh-Hans":
      return [
        ...han,
        [sets.gb2312Level1(), COMMON],
        [sets.generalStandard().slice(0, 3500), 8],
        [sets.gb2312Level2(), 0.7],
        [[...sets.generalStandard(), ...sets.big5Level1(), ..."裏"], LEAST_COUNT],
      ];
    case "zh-Hant":
      return [
        ...han,
        [sets.big5Level1(), COMMON],
        [CANTONESE + TRADITIONAL_VARIANTS, COMMON],
        [sets.traditionalCore(), 1],
        [[...sets.big5Level2(), ...CURIOSITIES, ...sets.gb2312Level1()], LEAST_COUNT],
      ];
    case "ja":
      return [
        ...han,
        // Kana are so common that, uncapped, they would swallow the simple kanji. ー is the very ink of 一.
        [sets.allKana(), COMMON, 10_000],
        ["ー・", COMMON, 2000],
        [[...sets.joyo(), "々"], COMMON],
        // No corpus shows how often these are written on purpose, against their everyday look-alikes.
        [NAME_VARIANTS + sets.RADICAL_FORMS, 300],
        [[...sets.jisLevel1(), ...sets.jinmeiyo(), "〒"], COMMON],
        [sets.radicals(), 4],
        [[...sets.jisLevel2(), ...sets.jisSigns()], 0.5],
      ];
    case "ko":
      return [...shared, [sets.commonSyllables(), COMMON], [sets.loneJamo(), 1000], [sets.allSyllables(), 1]];
  }
}

function scaledCounts(language: string): Map<string, number> {
  const counts = characterCounts(language);
  const total = [...counts.values()].reduce((sum, count) => sum + count);
  return new Map([...counts].map(([character, count]) => [character, (count * TEXT_LENGTH) / total]));
}

/** Counts each form of the other Chinese script as a share of the form that the language itself uses. */
function countOtherScript(counts: Map<string, number>, field: string): void {
  for (const [character, variants] of sets.unihanField("Variants", field)) {
    const rivals = variants.split(" ").map((code) => String.fromCodePoint(Number.parseInt(code.slice(2), 16)));
    const count = counts.get(character);
    if (count === undefined || rivals.includes(character)) continue;
    counts.set(
      character,
      Math.max(count, OTHER_SCRIPT_SHARE * Math.max(...rivals.map((rival) => counts.get(rival) ?? 0))),
    );
  }
}

function countsOf(language: Exclude<Language, "han">): Map<string, number> {
  const [inText, counts] = [scaledCounts(language), new Map<string, number>()];
  for (const [characters, floor, ceiling = Infinity] of tiersOf(language)) {
    for (const character of characters) {
      if (!counts.has(character)) counts.set(character, Math.min(floor + (inText.get(character) ?? 0), ceiling));
    }
  }
  if (language === "zh-Hans") countOtherScript(counts, "kSimplifiedVariant");
  if (language === "zh-Hant") countOtherScript(counts, "kTraditionalVariant");
  // Twins have the same prototypes, so their priors alone set their order. Only ー is commoner than its usual reading.
  for (const [character, count] of counts) {
    const [usual] = twinsOf(character);
    if (usual !== character && character !== "ー")
      counts.set(character, Math.min(count, TWIN_SHARE * (counts.get(usual) ?? Infinity)));
  }
  return counts;
}

export const byCodePoint = (a: string, b: string): number =>
  (a.codePointAt(0) as number) - (b.codePointAt(0) as number);

const sorted = (entries: Iterable<readonly [string, number]>): Alphabet =>
  new Map([...entries].sort(([a], [b]) => byCodePoint(a, b)));

export function alphabetOf(language: Language): Alphabet {
  if (language !== "han")
    return sorted([...countsOf(language)].map(([character, count]) => [character, priorOf(count)]));
  // A character is as common as it is in the language that uses it most.
  const national = (["zh-Hans", "zh-Hant", "ja"] as const).map(alphabetOf);
  const characters = new Set([...sets.allHan(), ...sets.alphanumerics(), ...sets.signs(), ...FULL_WIDTH]);
  return sorted([...characters].map((c) => [c, Math.max(...national.map((alphabet) => alphabet.get(c) ?? 0))]));
}

/** What a tiny pack chooses from: the language's common characters, with letters, digits and signs. */
export function commonCharacters(language: Exclude<Language, "han">): Set<string> {
  const own = {
    "zh-Hans": () => [...sets.gb2312Level1(), ...FULL_WIDTH],
    "zh-Hant": () => [...sets.big5Level1(), ...FULL_WIDTH, ..."着裏"],
    ja: () => [...sets.jisLevel1(), ...sets.joyo(), ...sets.allKana(), ...FULL_WIDTH, ..."々・ー"],
    ko: () => [...sets.commonSyllables(), ...sets.loneJamo()],
  }[language]();
  return new Set([...own, ...sets.alphanumerics(), ...sets.signs()]);
}

/** The alphabet with further characters, which count as common. */
export function withLabels(alphabet: Alphabet, labels: readonly string[]): Alphabet {
  return sorted(new Map([...labels.map((label) => [label, priorOf(10 * COMMON)] as const), ...alphabet]));
}
