// Writes models/readings-*.hpk from Unihan, for the characters of each language's pen pack.

import { toHiragana, toKatakana } from "wanakana";
import { section, writePack } from "../../../host/core/pack/write.js";
import { createRecognizer } from "../../../host/index.js";
import { READINGS_TAG } from "../../../host/language/pronunciations.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { describePack } from "../../data/credits.js";
import { modelPath } from "../../data/paths.js";
import { unihanField } from "../../data/shapes/character-sets.js";

/** More would not fit over a candidate. */
const MOST_READINGS = 2;
/** A second pinyin reading is kept if it has this share of the character's uses. */
const LEAST_SHARE = 0.05;

const fieldOf = (name: string): ((character: string) => string[]) => {
  const values = unihanField("Readings", name);
  return (character) => values.get(character)?.split(" ") ?? [];
};
const [mandarin, counted, on, kun] = ["kMandarin", "kHanyuPinlu", "kJapaneseOn", "kJapaneseKun"].map(fieldOf);

/** Where kMandarin has two values, the first is the mainland's and the second Taiwan's. */
function pinyin(character: string, region: 0 | -1): string[] {
  const uses = counted(character).map((entry) => entry.split(/[()]/));
  const total = uses.reduce((sum, [, count]) => sum + Number(count), 0);
  const common = uses.filter(([, count]) => Number(count) >= LEAST_SHARE * total).map(([reading]) => reading);
  const usual = mandarin(character).at(region);
  const isToneless = (reading: string): boolean =>
    reading ===
    usual
      ?.normalize("NFD")
      .replace(/[\u0300-\u0304\u030c]/g, "")
      .normalize("NFC");
  // The counts are of mainland text, where a syllable also loses its tone at the end of many words.
  const isOther = (reading: string): boolean => !isToneless(reading) && !(region && reading === mandarin(character)[0]);
  return usual ? [usual, ...common.filter(isOther)] : [];
}

/** As dictionaries write them: the first on reading in katakana, and the first kun reading in hiragana. */
const kana = (character: string): string[] =>
  [
    ...on(character)
      .slice(0, 1)
      .map((each) => toKatakana(each)),
    ...kun(character)
      .slice(0, 1)
      .map((each) => toHiragana(each)),
  ].filter((each) => /^[ぁ-ヺー]+$/.test(each));

const LANGUAGES: Record<string, (character: string) => string[]> = {
  "zh-Hans": (character) => pinyin(character, 0),
  "zh-Hant": (character) => pinyin(character, -1),
  ja: kana,
};

for (const [language, readingsOf] of Object.entries(LANGUAGES)) {
  const pen = await createRecognizer({ pack: readBundledPack(`pen-${language}`) });
  const lines = pen.characters().flatMap((character) => {
    const readings = [...new Set(readingsOf(character))].slice(0, MOST_READINGS);
    return readings[0] ? [character + readings.join(" ")] : [];
  });
  const meta = describePack(`readings-${language}`);
  const pack = writePack(meta, [section(READINGS_TAG, new TextEncoder().encode(lines.join("\n")))]);
  writeFileAtomically(modelPath(meta.name), pack);
  console.log(`${meta.name}: ${lines.length} characters, ${pack.length} bytes`);
}
