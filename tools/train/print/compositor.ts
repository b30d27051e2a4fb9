// Chooses faces and characters for samples.

import type { Random } from "../../common/random.js";
import { alphanumerics } from "../../data/shapes/character-sets.js";
import { COMMON_MARKS, KOREAN_MARKS, RARE_MARKS } from "./alphabets.js";
import { type Script, TRAINING_FAMILIES } from "./fonts.js";
import type { SpacedGlyph } from "./samples.js";
import { openTypeface, type Typeface } from "./typefaces.js";

/** Other code points whose glyphs a held character stands for. */
const TWINS: Record<string, string> = { "·": "・•", "—": "―", "~": "～〜", "-": "–", "…": "⋯", "¥": "￥" };
const ASCII_MARKS = "()[][]{}{}<>=+-*/\\%#~|_";
const SMALL_LETTERS = "eeeeettttaaaaooooiiiinnnnssssrrrrhhlllddccuummffppggwwyybbvkxjqz";
const MARKS = [...`${",,,,,,。。。。、、、..()".repeat(2)}${COMMON_MARKS.repeat(3)}${RARE_MARKS}①②③④⑤⑥⑧⑨○「」「」『』`];

/** The faces of a script, each as often as its weight says. */
export function facesOf(script: Script): Typeface[] {
  const listed = TRAINING_FAMILIES.flatMap(({ faces }) => faces).filter(([, scripts]) => scripts.includes(script));
  return listed.flatMap(([name, , weight]) => Array<Typeface>(Math.round(4 * weight)).fill(openTypeface(name)));
}

/** A character in one of its widths and forms, if the face has it. */
export function glyphFor(face: Typeface, character: string, isWide: boolean, random: Random): SpacedGlyph | undefined {
  const code = character.charCodeAt(0);
  const wide = isWide && code < 0x7f && !`"'`.includes(character) ? String.fromCharCode(code + 0xfee0) : character;
  const twin = character in TWINS && random.chance(0.5) ? random.pick([...TWINS[character]]) : wide;
  const glyph = face.glyph(twin) ?? face.glyph(character);
  return glyph && { character, glyph, space: 0 };
}

/** A word, a number or an abbreviation. */
export function latinWord(face: Typeface, random: Random): SpacedGlyph[] {
  const all = alphanumerics();
  const [digits, capitals, small] = [all.slice(0, 10), all.slice(10, 36), [...SMALL_LETTERS]];
  const [first, rest] = random.pick([
    [digits, digits],
    [digits, [...digits, ...digits, ..."..,-/:%"]],
    [capitals, capitals],
    [capitals, small],
    [small, small],
    [small, small],
    [all, [...all, ...`.,-/:;()[]'"+=@_&!?`]],
    [[...ASCII_MARKS], [...small, ...digits, ...ASCII_MARKS]],
  ]);
  const characters = Array.from({ length: 1 + random.below(6) }, (_, i) => random.pick(i === 0 ? first : rest));
  return characters.flatMap((character) => glyphFor(face, character, false, random) ?? []);
}

export interface LineStyle {
  script: Script;
  face: Typeface;
  latinFace: Typeface;
  isVertical: boolean;
}

/** At least `length` glyphs: characters from `draw`, among marks, Latin and, in Korean, spaces. */
export function composeLine(style: LineStyle, draw: () => string, length: number, random: Random): SpacedGlyph[] {
  const { script, face, latinFace, isVertical } = style;
  const glyphs: SpacedGlyph[] = [];
  const isSpaced = script === "hangul" || script === "latin";
  while (glyphs.length < length) {
    const kind = random.next();
    let next: (SpacedGlyph | undefined)[];
    if (kind < 0.1) {
      const mark = random.pick(script === "hangul" && random.chance(0.08) ? [...KOREAN_MARKS] : MARKS);
      next = [glyphFor(face, mark, isVertical || random.chance(isSpaced ? 0.1 : 0.7), random)];
      // Dashes and ellipses come in pairs.
      if (next[0] && "—…".includes(mark) && random.chance(0.6)) next.push({ ...next[0] });
    } else if (script === "latin" || (kind < 0.14 && !isVertical)) next = latinWord(latinFace, random);
    else if (kind < 0.152) next = [glyphFor(face, random.pick(alphanumerics()), true, random)];
    else next = [glyphFor(face, draw(), true, random)];
    const [first] = next;
    if (!first) continue;
    const spaceChance = script === "latin" ? 0.8 : isSpaced ? 0.28 : next.length > 1 ? 0.4 : 0.03;
    if (random.chance(kind < 0.1 ? spaceChance / 3 : spaceChance)) first.space = random.between(0.15, 0.55);
    glyphs.push(...(next as SpacedGlyph[]));
  }
  return glyphs;
}
