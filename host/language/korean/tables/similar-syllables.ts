import type { Candidate } from "../../../core/candidate.js";
import { sectionArray } from "../../../core/pack/read.js";
import { CODAS, isSyllable, jamoIndexes, ONSETS, VOWELS } from "../../shared/hangul.js";
import { COST_STEP, type Sections, sizedSection } from "../../shared/sections.js";
import { type Alphabet, FIRST_CHARACTER } from "./alphabet.js";
import { MAX_SYMBOLS, SECTION } from "./layout.js";

/** Onsets, vowels and codas are numbered in one run: where each begins, and where the last ends. */
export const PART_STARTS = [
  0,
  ONSETS.length,
  ONSETS.length + VOWELS.length,
  ONSETS.length + VOWELS.length + CODAS.length,
];
export const JAMO_TOTAL = PART_STARTS[3];
/** A stored cost of 0 stands for this likelihood ratio. */
export const MAX_RATIO = 64;

/** A syllable's three jamo in that run. */
export function jamoOf(code: number): number[] {
  const jamo = jamoIndexes(code);
  jamo[1] += PART_STARTS[1];
  jamo[2] += PART_STARTS[2];
  return jamo;
}

/** Even a weak candidate tells what the ink looked like, so its weight as evidence falls more slowly than its score. */
export const evidenceWeight = (score: number): number => score ** 0.4;
const MAX_EVIDENCE = 10;

/**
 * The similar-syllable table, factored by jamo so that it covers every syllable: how much likelier each written jamo
 * becomes when a wrong candidate has a certain jamo, or is a certain sign (ㅆ for 사, 4 for 다).
 */
export class SimilarSyllables {
  /** A row of `JAMO_TOTAL` ratios for each jamo that was read, then for each sign. */
  private readonly ratios: Float32Array;
  readonly #signRows = new Map<number, number[]>();
  /** Three jamo for each symbol. What is not a syllable points past the end, at a share of nothing. */
  private readonly symbolJamo: Uint8Array;
  private readonly sums = new Float64Array(JAMO_TOTAL);
  private readonly logShares = new Float64Array(JAMO_TOTAL + 1).fill(-Infinity);

  constructor(pack: Sections, alphabet: Alphabet) {
    const signs = sectionArray(pack, SECTION.similarSigns, Uint16Array);
    const costs = sizedSection(pack, SECTION.similar, Uint8Array, (JAMO_TOTAL + signs.length) * JAMO_TOTAL);
    this.ratios = new Float32Array(costs.length);
    for (let i = 0; i < costs.length; i++) this.ratios[i] = MAX_RATIO * Math.exp(-COST_STEP * costs[i]);
    for (const [i, code] of signs.entries()) this.#signRows.set(code, Array(3).fill(JAMO_TOTAL + i));
    this.symbolJamo = new Uint8Array(3 * MAX_SYMBOLS).fill(JAMO_TOTAL);
    for (const [i, code] of alphabet.codes.entries()) {
      if (isSyllable(code)) this.symbolJamo.set(jamoOf(code), 3 * (FIRST_CHARACTER + i));
    }
  }

  /**
   * Conditions `logShare` on all of a position's candidates being wrong. Returns the highest log
   * share, or -Infinity if no candidate is a syllable or is known to be read for one.
   */
  condition(candidates: readonly Candidate[]): number {
    const { sums, logShares, ratios } = this;
    sums.fill(0);
    for (let i = 0; i < Math.min(candidates.length, MAX_EVIDENCE); i++) {
      const { text, score } = candidates[i];
      if (text.length !== 1) continue;
      const code = text.charCodeAt(0);
      const rows = isSyllable(code) ? jamoOf(code) : (this.#signRows.get(code) ?? []);
      const weight = evidenceWeight(score);
      for (let part = 0; part < rows.length; part++) {
        const row = rows[part] * JAMO_TOTAL;
        const end = PART_STARTS[part + 1];
        for (let jamo = PART_STARTS[part]; jamo < end; jamo++) sums[jamo] += weight * ratios[row + jamo];
      }
    }
    if (sums[0] === 0) return -Infinity;
    let highest = 0;
    for (let part = 0; part < 3; part++) {
      let total = 0;
      let best = -Infinity;
      for (let jamo = PART_STARTS[part]; jamo < PART_STARTS[part + 1]; jamo++) total += sums[jamo];
      for (let jamo = PART_STARTS[part]; jamo < PART_STARTS[part + 1]; jamo++) {
        logShares[jamo] = Math.log(sums[jamo] / total);
        best = Math.max(best, logShares[jamo]);
      }
      highest += best;
    }
    return highest;
  }

  /** The log of a symbol's share, among all syllables, of the chance that the candidates are wrong. */
  logShare(symbol: number): number {
    const { logShares, symbolJamo } = this;
    return (
      logShares[symbolJamo[3 * symbol]] + logShares[symbolJamo[3 * symbol + 1]] + logShares[symbolJamo[3 * symbol + 2]]
    );
  }
}
