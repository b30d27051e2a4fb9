// Composes Hangul syllables from jamo, by the six block layouts: an upright, flat or compound vowel,
// each with or without a final consonant.

import type { Random } from "../../common/random.js";
import { isSyllable } from "./character-sets.js";
import {
  boxOf,
  type Frame,
  fitInto,
  last,
  lengthOf,
  mapPoints,
  type Polyline,
  toUnitBox,
  type Vertex,
} from "./geometry.js";
import {
  BESIDE_VOWEL,
  COMPOUND_VOWELS,
  CONSONANTS,
  FLAT_VOWELS,
  LIGATURES,
  PAIRS,
  TICKS,
  UNDER_BAR,
  UPRIGHT_VOWELS,
} from "./jamo.js";
import { assemble, plainShape, type Shape, type ShapeLibrary } from "./shape.js";
import { strokesOfPath } from "./svg-strokes.js";

const INITIALS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const VOWELS = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
const FINALS = "ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";
/** The share of consonants taken from real ink. */
const REAL_SHARE = 0.12;
const LIGATURE_SHARE = 0.25;

/** A syllable's initial, vowel and final, by Unicode's arithmetic. The final may be missing. */
export function jamoOf(syllable: string): [initial: string, vowel: string, final?: string] {
  const index = syllable.charCodeAt(0) - 0xac00;
  return [INITIALS[Math.floor(index / 588)], VOWELS[Math.floor(index / 28) % 21], FINALS[(index % 28) - 1]];
}

const box = (left: number, top: number, right: number, bottom: number): Frame => ({
  left,
  top,
  width: right - left,
  height: bottom - top,
});

/** Maps the unit box onto `target`. */
const placed = (lines: Polyline[], target: Frame): Polyline[] =>
  mapPoints(lines, ([x, y]) => [target.left + x * target.width, target.top + y * target.height]);

const moved = (shape: Shape, target: Frame): Shape => ({ ...shape, strokes: placed(shape.strokes, target) });

const parsedForms = new Map<string, Polyline[]>();

function drawForm(paths: readonly string[], random: Random): Polyline[] {
  const path = random.pick(paths);
  const strokes = parsedForms.get(path) ?? strokesOfPath(path);
  parsedForms.set(path, strokes);
  return strokes;
}

/** Stretches a vowel across its longest stroke, and slides its ticks along that stroke: writers differ widely in both. */
function withTicksVaried(strokes: Polyline[], random: Random): Polyline[] {
  const stem = strokes.reduce((a, b) => (lengthOf(b) >= lengthOf(a) ? b : a));
  const [x, y] = last(stem);
  const isUpright = boxOf([stem]).height > boxOf([stem]).width;
  const [reach, slide] = [Math.exp(random.normal(0.25)), random.normal(0.06)];
  return strokes.map((stroke) => {
    const shift = lengthOf(stroke) < 0.5 ? slide : 0;
    return stroke.map(
      ([px, py]): Vertex => (isUpright ? [x + (px - x) * reach, py + shift] : [px + shift, y + (py - y) * reach]),
    );
  });
}

/** Draws a syllable or a lone jamo, in one of its many forms. `library` lends real consonants. */
export function composeHangul(label: string, library: ShapeLibrary, random: Random): Shape {
  const varied = (left: number, top: number, right: number, bottom: number): Frame =>
    box(
      left + random.normal(0.03),
      top + random.normal(0.025),
      right + random.normal(0.03),
      bottom + random.normal(0.025),
    );

  function consonantStrokes(jamo: string, besideVowel: boolean): Polyline[] {
    const real = library.get(jamo);
    if (real && random.chance(REAL_SHARE)) return fitInto(random.pick(real).strokes, box(0, 0, 1, 1));
    if (jamo !== "ㅊ" && jamo !== "ㅎ")
      return drawForm((besideVowel && BESIDE_VOWEL[jamo]) || CONSONANTS[jamo], random);
    const tick = placed(drawForm(TICKS, random), box(0, -0.06, 1, 0.24));
    if (jamo === "ㅊ") return [...tick, ...placed(drawForm(CONSONANTS.ㅈ, random), box(0, 0.26, 1, 1))];
    const bar: Polyline = [
      [0, 0.28],
      [1, 0.26],
    ];
    return [...tick, bar, ...placed(drawForm(CONSONANTS.ㅇ, random), box(0.18, 0.46, 0.82, 1.04))];
  }

  /** In the unit box. */
  function consonant(jamo: string, besideVowel = false): Shape {
    if (LIGATURES[jamo] && random.chance(LIGATURE_SHARE)) return plainShape(jamo, drawForm(LIGATURES[jamo], random));
    if (!PAIRS[jamo]) return plainShape(jamo, consonantStrokes(jamo, besideVowel));
    const [first, second] = [...PAIRS[jamo]].map((half) => consonant(half, besideVowel));
    return assemble(jamo, "⿰", [moved(first, varied(-0.12, 0, 0.44, 1)), moved(second, varied(0.56, 0, 1.12, 1))]);
  }

  /** Where it lies in a syllable without a final. */
  function vowel(jamo: string): Shape {
    if (!COMPOUND_VOWELS[jamo])
      return plainShape(jamo, withTicksVaried(drawForm(UPRIGHT_VOWELS[jamo] ?? FLAT_VOWELS[jamo], random), random));
    const [flat, upright] = COMPOUND_VOWELS[jamo];
    const forms = (flat === "ㅜ" && UNDER_BAR[upright]) || UPRIGHT_VOWELS[upright];
    const flatBox = varied(0, 0.02, "ㅐㅔ".includes(upright) ? 0.62 : 0.72, 0.92);
    return assemble(jamo, "⿰", [moved(vowel(flat), flatBox), plainShape(upright, drawForm(forms, random))]);
  }

  function initialBox(vowelJamo: string, hasFinal: boolean): Frame {
    if (UPRIGHT_VOWELS[vowelJamo]) {
      const right = "ㅐㅒㅔㅖ".includes(vowelJamo) ? 0.47 : 0.52;
      return hasFinal ? varied(0.08, 0.1, right, 0.82) : varied(0.06, 0.22, right, 0.72);
    }
    const flat = COMPOUND_VOWELS[vowelJamo]?.[0] ?? vowelJamo;
    const bottom = "ㅜㅠ".includes(flat) ? 0.43 : flat === "ㅡ" ? 0.56 : 0.53;
    const top = hasFinal ? -0.06 : 0.08;
    return flat === vowelJamo ? varied(0.24, top, 0.76, bottom) : varied(0.13, top, 0.53, bottom - 0.04);
  }

  if (!isSyllable(label)) {
    const shape = VOWELS.includes(label)
      ? vowel(label)
      : moved(consonant(label), varied(0, 0, 1, PAIRS[label] ? 0.8 : 0.95));
    return { ...shape, strokes: toUnitBox(shape.strokes) };
  }
  const [initial, medial, final] = jamoOf(label);
  const onset = moved(consonant(initial, medial in UPRIGHT_VOWELS), initialBox(medial, final !== undefined));
  const body = [onset, vowel(medial)];
  if (!final) return assemble(label, medial in FLAT_VOWELS ? "⿱" : "⿰", body);
  const waist = random.between(0.52, 0.62);
  const shift = medial in FLAT_VOWELS ? 0 : random.between(0, 0.14);
  // The tail of ㅜ or ㅠ reaches down to the final; the bar of ㅗ or ㅡ stands clear of it.
  const coda = moved(consonant(final), varied(0.24 + shift, waist + 0.06, 0.76 + shift, waist + 0.42));
  return assemble(label, "⿳", [...body.map((part) => moved(part, box(0, 0.02, 1, waist))), coda]);
}
