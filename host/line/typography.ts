// What no single character shows: word spaces, line breaks, and which form a mark takes among its neighbours.

import { quantile } from "../core/statistics.js";
import { type Glyph, glyphOf } from "./glyphs.js";
import { SCRIPT } from "./kinds.js";
import { isLetter, type Step } from "./segmentations.js";

export const SPACE: Glyph = { id: -1, script: SCRIPT.mark, candidates: [{ text: " ", score: 1 }] };
export const LINE_BREAK: Glyph = { ...SPACE, id: -2 };

/** In character sizes. A word space is at least this wide, and so many times the line's usual gap, and more. */
const KOREAN_SPACE = { least: 0.36, times: 1, beyond: 0.27 };
const LATIN_SPACE = { least: 0.26, times: 1.5, beyond: 0.17 };
/** The digits of a number, and its marks, may stand this much further apart than the letters of a word. */
const NUMBER_ROOM = 0.2;

const CLOSING_MARKS = /[、。,.，!?:;)\]%]/;
const WIDE_FORMS = /[,:;!?()]/;

export interface Conventions {
  isKorean: boolean;
  /** Whether `only` lets a character be given. */
  allows(text: string): boolean;
  /** Whether, besides, the recogniser has it. */
  canRead(text: string): boolean;
}

/** The narrowest word spaces of a passage. */
export interface Spacing {
  korean: number;
  latin: number;
}

const textOf = ({ glyph }: Step): string => glyph.candidates[0].text;
const isAlphanumeric = (step?: Step): boolean =>
  step !== undefined && (isLetter(step.glyph.script) || step.glyph.script === SCRIPT.digit);
const isNative = (step?: Step): boolean => step?.glyph.script === SCRIPT.native;
const isDigit = (step?: Step): boolean => step?.glyph.script === SCRIPT.digit;

/** Writers who keep an even pitch leave room on each side of a narrow syllable, which is no word space. */
const bearingOf = ({ along }: Step): number => Math.max(0, Math.min(0.9 - along, 0.4)) / 4;
const koreanGap = (before: Step, after: Step): number => after.gap - bearingOf(before) - bearingOf(after);

export function measureSpacing(steps: readonly Step[]): Spacing {
  const widthOf = (gaps: number[], { least, times, beyond }: typeof KOREAN_SPACE): number => {
    // Most gaps of a line lie within words, but of a few gaps none may.
    const usual = gaps.length > 3 ? quantile(gaps, 0.35) : Math.min(...gaps, 0.2);
    return Math.max(least, times * usual + beyond);
  };
  const pairs = steps.slice(1).map((step, i) => [steps[i], step]);
  const latin = pairs.filter((pair) => pair.every(isAlphanumeric)).map(([, { gap }]) => gap);
  const korean = pairs.map(([before, after]) => koreanGap(before, after));
  return { korean: widthOf(korean, KOREAN_SPACE), latin: widthOf(latin, LATIN_SPACE) };
}

function isSpaceBefore(steps: readonly Step[], at: number, spacing: Spacing, isKorean: boolean): boolean {
  const [before, step] = [steps[at - 1], steps[at]];
  if (CLOSING_MARKS.test(textOf(step)) || /[([]/.test(textOf(before))) return false;
  if (isDigit(step) && (isDigit(before) || (/[.,:]/.test(textOf(before)) && isDigit(steps[at - 2])))) {
    return step.gap > spacing.latin + (isDigit(before) ? 1 : 2) * NUMBER_ROOM;
  }
  const followsLatin = isAlphanumeric(before) || (CLOSING_MARKS.test(textOf(before)) && isAlphanumeric(steps[at - 2]));
  if (followsLatin && isAlphanumeric(step)) return step.gap > spacing.latin;
  return isKorean && koreanGap(before, step) >= spacing.korean;
}

/** The form of a mark between its neighbours, which may be none. */
function formOf(mark: string, before: Step | undefined, after: Step | undefined, isKorean: boolean): string {
  const isLatin = isKorean || (isAlphanumeric(before) && !isNative(after) && (isAlphanumeric(after) || mark !== "、"));
  if (isDigit(before) && isDigit(after) && /[。·・]/.test(mark)) return ".";
  if (isLatin) return mark === "。" ? "." : mark === "、" ? "," : mark;
  return WIDE_FORMS.test(mark) && (isNative(before) || isNative(after))
    ? String.fromCharCode(mark.charCodeAt(0) + 0xfee0)
    : mark;
}

function withForm(steps: readonly Step[], at: number, { isKorean, allows }: Conventions): Glyph {
  const { glyph } = steps[at];
  if (glyph.script !== SCRIPT.mark || !glyph.shape) return glyph;
  // Marks that stand together look past each other.
  const isText = (step: Step) => step.glyph.script !== SCRIPT.mark;
  const [before, after] = [
    steps.slice(Math.max(at - 2, 0), at).findLast(isText),
    steps.slice(at + 1, at + 3).find(isText),
  ];
  const forms = glyph.candidates.map(({ text }) => {
    const form = formOf(text, before, after, isKorean);
    return allows(form) ? form : text;
  });
  return glyphOf(glyph.shape, glyph.script, `${glyph.id} ${forms}`, () => {
    const scores = new Map<string, number>();
    for (const [i, form] of forms.entries()) scores.set(form, (scores.get(form) ?? 0) + glyph.candidates[i].score);
    return Array.from(scores, ([text, score]) => ({ text, score: Math.min(score, 1) })).sort(
      (a, b) => b.score - a.score,
    );
  });
}

/** The glyphs of the steps from `first` up to `end`, each after any space or line break that is due. */
export function typeset(
  steps: readonly Step[],
  first: number,
  end: number,
  spacing: Spacing,
  conventions: Conventions,
): Glyph[] {
  const glyphs: Glyph[] = [];
  for (let at = first; at < end; at++) {
    if (at > 0 && steps[at].gap === Infinity) glyphs.push(LINE_BREAK);
    else if (at > 0 && isSpaceBefore(steps, at, spacing, conventions.isKorean)) glyphs.push(SPACE);
    glyphs.push(withForm(steps, at, conventions));
  }
  return glyphs;
}
