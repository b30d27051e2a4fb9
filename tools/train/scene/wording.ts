// What a synthetic line says: random characters of one language, among marks, numbers and Latin words.

import type { Random } from "../../common/random.js";
import * as sets from "../../data/shapes/character-sets.js";
import { ACCENTED, CURRENCIES, SIGNS } from "../print/alphabets.js";
import { composeLine, glyphFor, type LineStyle, latinWord } from "../print/compositor.js";
import type { Script } from "../print/fonts.js";
import { tickets } from "../print/network.js";
import type { SpacedGlyph } from "../print/samples.js";
import { sceneFacesOf } from "./faces.js";

export interface Voice extends LineStyle {
  /** The characters to draw from, each as often as it should come. */
  characters: string[];
}

type Kind = [script: Script, share: number, verticalShare: number, characters: string[]];

const repeated = (characters: Iterable<string>, times: number): string[] =>
  Array(times)
    .fill([...characters])
    .flat();

/** `variety` from 0 to 1 is the share of each language's common characters that are drawn. */
function kindsOf(variety: number): Kind[] {
  const common = (language: string, isWanted: (character: string) => boolean, count: number) =>
    tickets(language, isWanted, Math.round(variety * count));
  const signs = repeated(SIGNS, Math.ceil(2 * variety));
  const kana = repeated(
    [...sets.allKana(), ..."ーーーーー々〇一二三パピプペポバビブベボッっゃゅょ"],
    Math.ceil(16 * variety),
  );
  const hangul = [...common("ko", sets.isSyllable, 1700), ...sets.loneJamo(), ..."ㅋㅎㅠㅜ"];
  return [
    ["han", 0.33, 0.4, [...common("zh-Hans", sets.isHan, 4200), ...signs]],
    ["han", 0.14, 1, [...common("zh-Hant", sets.isHan, 3400), ...signs]],
    ["kana", 0.21, 2.5, [...common("ja", sets.isHan, 2200), ...kana, ...signs]],
    ["hangul", 0.18, 0.3, [...hangul, ...signs.slice(0, SIGNS.length)]],
    ["latin", 0.24, 0, []],
  ];
}

export class Wording {
  readonly #kinds: Kind[];

  constructor(variety: number) {
    this.#kinds = kindsOf(variety);
  }

  get characters(): string[] {
    return this.#kinds.flatMap(([, , , characters]) => characters);
  }

  voice(isVertical: boolean, random: Random): Voice {
    const shares = this.#kinds.map(([, share, verticalShare]) => (isVertical ? share * verticalShare : share));
    const [script, , , characters] = this.#kinds[random.weighted(shares)];
    const face = random.pick(sceneFacesOf(script === "latin" && random.chance(0.25) ? "han" : script));
    const latinFace = script === "latin" || random.chance(0.6) ? face : random.pick(sceneFacesOf("latin"));
    return { script, face, latinFace, isVertical, characters };
  }
}

/** Sets some lines in capitals, as signs and forms are, and gives some vowels an accent and some numbers a currency. */
function embellished(glyphs: SpacedGlyph[], { latinFace }: Voice, random: Random): SpacedGlyph[] {
  const accentChance = random.chance(0.2) ? 0.6 : 0;
  const isInCapitals = random.chance(0.35);
  return glyphs.flatMap((each, i) => {
    const { character, space } = each;
    if (isInCapitals && /[a-z]/.test(character)) {
      return { ...(glyphFor(latinFace, character.toUpperCase(), false, random) ?? each), space };
    }
    if (character in ACCENTED && random.chance(accentChance)) {
      return { ...(glyphFor(latinFace, random.pick([...ACCENTED[character]]), false, random) ?? each), space };
    }
    const beginsNumber = /\d/.test(character) && !/[!-~]/.test(glyphs[i - 1]?.character ?? "");
    const sign = beginsNumber && random.chance(0.3) && glyphFor(latinFace, random.pick([...CURRENCIES]), false, random);
    return sign
      ? [
          { ...sign, space },
          { ...each, space: 0 },
        ]
      : each;
  });
}

/** Glyphs that fill about so many ems. */
export function compose(voice: Voice, ems: number, random: Random): SpacedGlyph[] {
  const { script, face, latinFace, isVertical, characters } = voice;
  // A face may lack most of a language, as a simplified one lacks traditional forms.
  const draw = (): string => Array.from({ length: 4 }, () => random.pick(characters)).find(face.has) ?? "0";
  const glyphs = composeLine(voice, draw, Math.ceil(script === "latin" ? 2.2 * ems : ems), random);
  if (isVertical) return glyphs;
  if (script !== "latin" && ems > 3 && random.chance(0.33)) {
    glyphs.splice(random.below(glyphs.length + 1), 0, ...latinWord(latinFace, random), ...latinWord(latinFace, random));
  }
  return embellished(glyphs, voice, random);
}
