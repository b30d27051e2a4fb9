// What a stretch of a line costs as one character, in nats: before it is read, and after.

import type { Span } from "../../core/box.js";
import { quantile } from "../../core/statistics.js";
import type { Cut } from "../cuts.js";
import { BAND_POINTS } from "../strip.js";
import type { Glyph } from "./glyph.js";

/** A stretch, with the indices of the cuts at its ends. */
export interface Stretch extends Span {
  from: number;
  to: number;
}

/** For each character, so that of two good readings the one with fewer pieces wins. */
const [WIDE_COST, NARROW_COST] = [0.25, 0.1];
/** The log odds of a clean character and of a clean Latin letter, and what each nat below it costs. */
const [GOOD_ODDS, GOOD_LATIN_ODDS, ODDS_WEIGHT] = [7.5, 10, 0.35];
const [CONFIDENCE_WEIGHT, CONFIDENCE_FLOOR, WORST_MISFIT] = [0.3, 1e-4, 8];
/** The share of a full-width character's misfit that the narrowest stretch pays. */
const MIN_WEIGHT = 0.25;
/** How much of a stretch's cost by shape remains once it is read. */
const SHAPE_WEIGHT = 0.3;
/** For passing over a piece as noise: a base, and for each slice's worth of solid ink. */
const [SKIP_COST, SKIP_INK_COST] = [1.2, 2.2];
/** The least room that a full-width character takes, in slices, and the cost of each slice less. */
const [NARROWEST_BODY, CROWDING_COST] = [0.85 * BAND_POINTS, 0.17];
/** In points across the band. */
const SHORTEST_BAR = 0.3 * BAND_POINTS;
/** For white right through a Latin letter, which has none. */
const SPLIT_LETTER_COST = 1;
/** A glyph must be this many times as dark as the noise of the paper beside it. */
const MIN_OVER_NOISE = 2.8;
/** In nats: for cutting through ink at all, and for each unit of its density. */
const [CUT_COST, CUT_INK_COST] = [0.25, 1.2];
/** In line thicknesses: the lengths between which a stretch is square enough to cost nothing. */
const [SHORTEST_SQUARE, LONGEST_SQUARE] = [0.82, 1.08];
/** In slices: the widest gap that is free within a character, the longest Latin letter, and a sliver of one. */
const [FREE_GAP, LONGEST_LATIN, SLIVER] = [4, 20, 6];

export const isLatin = ({ candidates }: Glyph): boolean => /[0-9A-Za-z]/.test(candidates[0].text);

const gapOf = ({ previous, next }: Cut): number => next - previous;
const cutCost = ({ ink }: Cut): number => (ink === 0 ? 0 : CUT_COST + CUT_INK_COST * ink);

export class Costs {
  /** The typical peak of ink in the gaps. */
  readonly #noise: number;
  readonly #profile: Uint16Array;
  readonly #cuts: readonly Cut[];
  readonly #vertical: boolean;

  constructor(profile: Uint16Array, cuts: readonly Cut[], vertical: boolean) {
    this.#profile = profile;
    this.#cuts = cuts;
    this.#vertical = vertical;
    const peaks = [0];
    for (const { previous, next } of cuts) for (let at = previous + 1; at < next - 1; at++) peaks.push(profile[2 * at]);
    this.#noise = quantile(peaks, 0.5);
  }

  /** By shape alone. Square stretches between gaps are cheapest, and then whole pieces. */
  expected(stretch: Stretch): number {
    const { start, end, from, to } = stretch;
    const length = (end - start) / BAND_POINTS;
    const misfit =
      length > 1
        ? 9 * Math.max(0, length - LONGEST_SQUARE)
        : Math.min(0.6, 2.5 * Math.max(0, SHORTEST_SQUARE - length));
    const openness = (this.#vertical ? 0.05 : 0.17) * Math.max(0, this.#widestGap(stretch) - FREE_GAP);
    return WIDE_COST + misfit + cutCost(this.#cuts[from]) + cutCost(this.#cuts[to]) + openness;
  }

  /** The same beside a Latin letter, where narrow stretches are typical and often touch. */
  expectedOfLatin(stretch: Stretch): number {
    const { start, end, from, to } = stretch;
    const misfit = 0.05 * Math.max(0, end - start - LONGEST_LATIN) + (this.#widestGap(stretch) > 0 ? 0.6 : 0);
    const isSliver = end - start < SLIVER && this.#cuts[from].ink + this.#cuts[to].ink > 0;
    return NARROW_COST + misfit + (isSliver ? 1 : 0.4) * (cutCost(this.#cuts[from]) + cutCost(this.#cuts[to]));
  }

  ofNoise({ start, end }: Span): number {
    let ink = 0;
    for (let slice = start; slice < end; slice++) ink += this.#profile[2 * slice + 1] / (255 * BAND_POINTS);
    return SKIP_COST + SKIP_INK_COST * ink + 0.1 * (end - start);
  }

  ofGlyph(stretch: Stretch, glyph: Glyph): number {
    const { start, end, from, to } = stretch;
    const latin = isLatin(glyph);
    const unlikeness = ODDS_WEIGHT * Math.max(0, (latin ? GOOD_LATIN_ODDS : GOOD_ODDS) - glyph.logOdds);
    const misfit = Math.min(
      unlikeness - CONFIDENCE_WEIGHT * Math.log(Math.max(glyph.confidence, CONFIDENCE_FLOOR)),
      WORST_MISFIT,
    );
    // Otherwise one long stretch would be a cheap way past several hard characters.
    const weight = MIN_WEIGHT + ((1 - MIN_WEIGHT) * (end - start)) / BAND_POINTS;
    const shape = latin
      ? NARROW_COST +
        0.15 * (cutCost(this.#cuts[from]) + cutCost(this.#cuts[to])) +
        (SPLIT_LETTER_COST * Math.min(this.#widestGap(stretch), 2)) / 2
      : WIDE_COST + SHAPE_WEIGHT * (this.expected(stretch) - WIDE_COST) + this.#crowding(stretch, glyph);
    return (
      weight * misfit + shape + this.#faintness(stretch) + (this.#isSpeckForBar(stretch, glyph) ? WORST_MISFIT : 0)
    );
  }

  /** Down a column, 一 crosses the band. */
  #isSpeckForBar({ start, end }: Span, { candidates: [{ text }] }: Glyph): boolean {
    if (!this.#vertical || text !== "一") return false;
    let ink = 0;
    for (let slice = start; slice < end; slice++)
      ink = Math.max(ink, this.#profile[2 * slice + 1] / (this.#profile[2 * slice] || 1));
    return ink < SHORTEST_BAR;
  }

  #widestGap({ from, to }: Stretch): number {
    let widest = 0;
    for (let inner = from + 1; inner < to; inner++) widest = Math.max(widest, gapOf(this.#cuts[inner]));
    return widest;
  }

  /** A full-width character that is narrow has white beside it, which tells 二 from two of 一, and 刊 from 干刂. */
  #crowding({ start, end, from, to }: Stretch, { candidates: [{ text }] }: Glyph): number {
    if (!/[ぁ-ーㄱ-ㅣ\u3400-\ud7a3]/.test(text)) return 0;
    const lack = (cut: number) => Math.max(0, (NARROWEST_BODY - (end - start)) / 2 - gapOf(this.#cuts[cut]));
    // Kana may be proportional.
    return (text < "\u3400" ? 0.5 : 1) * CROWDING_COST * (lack(from) + lack(to));
  }

  #faintness({ start, end }: Span): number {
    let peak = 0;
    for (let slice = start; slice < end; slice++) peak = Math.max(peak, this.#profile[2 * slice]);
    return Math.max(0, Math.min(MIN_OVER_NOISE * this.#noise, 150) - peak) / 10;
  }
}
