import { grown } from "../core/box.js";
import { sumOf } from "../core/statistics.js";
import { overlapAlong } from "./layout/geometry.js";
import type { Grid } from "./layout/grid.js";
import type { TextFragment } from "./reading.js";
import { type PlacedGlyph, textOf } from "./recognition/read-band.js";

/** In thicknesses of the line that ruby stands beside. */
const [RUBY_THICKNESS, THICKEST_RUBY, RUBY_GAP] = [0.45, 0.68, 0.4];
/** Shares of glyphs: small letters and ASCII in pinyin, kana in furigana, and Han in the line that either annotates. */
const [PINYIN_LETTERS, PINYIN_ASCII, RUBY_KANA, BASE_HAN] = [0.2, 0.7, 0.5, 0.15];
/** The confidence below which a glyph counts as unread. */
const UNREAD_RUBY = 0.5;

/** Small kana, pinyin or something unreadable, close above a line or to its right. */
export function isRuby(fragment: TextFragment, confident: Grid<TextFragment>): boolean {
  const { vertical, glyphs, band } = fragment;
  const shareOf = (all: readonly PlacedGlyph[], kind: RegExp) =>
    sumOf(all, (glyph) => Number(glyph.confidence < UNREAD_RUBY || kind.test(textOf(glyph)))) / all.length;
  const isPinyin = shareOf(glyphs, /[a-z]/) > PINYIN_LETTERS && shareOf(glyphs, /[!-~]/) > PINYIN_ASCII;
  if (!isPinyin && shareOf(glyphs, /[ぁ-ー]/) < RUBY_KANA) return false;
  return confident.near(grown(fragment, band.thickness)).some((base) => {
    const { thickness } = base.band;
    if (
      base.vertical !== vertical ||
      Math.abs(band.thickness / thickness - RUBY_THICKNESS) > THICKEST_RUBY - RUBY_THICKNESS
    )
      return false;
    if (shareOf(base.glyphs, /[\u3400-\u9fff]/) < BASE_HAN) return false;
    const gap = vertical ? fragment.left - base.right : base.top - fragment.bottom;
    return Math.abs(gap) < RUBY_GAP * thickness && overlapAlong(base, fragment, vertical) > 0;
  });
}
