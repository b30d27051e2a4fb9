import type { Span } from "../../core/box.js";
import type { Candidate } from "../../core/candidate.js";
import { NO_CHARACTER } from "../characters.js";
import type { PrintKernel } from "../kernel.js";

export interface Glyph extends Span {
  /** Best first. There is at least one. */
  candidates: Candidate[];
  /** The probability that the stretch is one character, whichever that is. */
  confidence: number;
  /** The log odds of its best candidate against nothing known: how like that character it is. */
  logOdds: number;
}

/** Units, accented letters and the pointing hand. In a column, what looks like them is Latin on its side, or a blot. */
const ROW_SIGNS = /[\u3380-\u33dd\u00e0-\u00f6\u00f8-\u01dc☞]/;
const TOP = 10;
const MIN_SCORE = 1e-12;

/** Asks the network about a stretch of the kernel's strip. */
export function readGlyph(kernel: PrintKernel, { start, end }: Span, vertical: boolean): Glyph {
  const count = kernel.readGlyph(start, end, vertical, TOP + 1);
  const codes = new Int32Array(kernel.memory.buffer, kernel.resultsAddress(), 2 * count);
  const scores = new Float32Array(codes.buffer, codes.byteOffset, 2 * count);
  const scoreAt = (at: number): number => Math.max(scores[at + 1] || 0, MIN_SCORE);
  const candidates: Candidate[] = [];
  let confidence = MIN_SCORE;
  for (let at = 0; at < codes.length && candidates.length < TOP; at += 2) {
    const label = String.fromCodePoint(codes[at]);
    if (label === NO_CHARACTER || (vertical && ROW_SIGNS.test(label))) continue;
    // Down a column a bar has no baseline to lie on.
    const text = vertical && label === "_" ? "一" : label;
    const same = candidates.find((each) => each.text === text);
    if (same) same.score += scoreAt(at);
    else candidates.push({ text, score: scoreAt(at) });
    confidence += scoreAt(at);
  }
  candidates.sort((a, b) => b.score - a.score);
  if (candidates.length === 0) candidates.push({ text: NO_CHARACTER, score: MIN_SCORE });
  const logOdds = count > 0 ? kernel.bestOdds() + Math.log(candidates[0].score / scoreAt(0)) : 0;
  return { start, end, candidates, confidence, logOdds };
}
