import { expectKind, openPack, type PackBytes, sectionBytes } from "../core/pack/read.js";

/** UTF-8 lines: a character, and then its readings with a space between each two. */
export const READINGS_TAG = "READ";

/** Opens a `readings-` pack. The call that it returns gives one character's pinyin or kana, if the pack has it. */
export function openReadings(source: PackBytes): (character: string) => string | undefined {
  const pack = openPack(source);
  expectKind(pack, ["readings"], [READINGS_TAG]);
  const readings = new Map<string, string>();
  for (const line of new TextDecoder().decode(sectionBytes(pack, READINGS_TAG)).split("\n")) {
    const [character] = line;
    if (character) readings.set(character, line.slice(character.length));
  }
  return (character) => readings.get(character);
}
