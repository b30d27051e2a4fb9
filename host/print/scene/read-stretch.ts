// Finds and names the characters in a stretch of a line.

import type { Span } from "../../core/box.js";
import { NO_CHARACTER } from "../characters.js";
import { type Aim, slicesOf } from "./aim.js";
import { bestSequence, type FoundGlyph, findGlyphs } from "./find-glyphs.js";
import type { SceneKernel } from "./kernel.js";
import type { Labels, WeighedCandidate } from "./labels.js";
import { EM_POINTS, sampleRibbon, windowOf } from "./ribbon.js";
import type { Knot, Spine } from "./spine.js";

interface Name {
  /** Best first, for no language in particular. There is at least one. */
  candidates: WeighedCandidate[];
  /** The probability that it is a character at all, and the log odds of its best candidate against nothing known. */
  confidence: number;
  logOdds: number;
}

/** Where a character may be. Its knot is its middle and its em, and its span is its ink, in pixels along its line. */
export interface Guess extends Knot, Span {
  found: FoundGlyph;
}

export type SceneGlyph = Guess & Name;

const TOP = 16;
/** The log odds that leaves, bricks and icons reach, and how much the finder's log odds count beside the namer's. */
const [LOOK_ALIKE_ODDS, FINDER_WEIGHT] = [5.5, 0.8];
/** What a guess adds to a reading beside the finder's log odds: a bonus, and a weight on the namer's for each em of ink. */
const [GLYPH_BONUS, NAMER_WEIGHT] = [1.5, 0.3];

const logOddsOf = (chance: number): number => Math.log(chance / (1 - chance));

const gainOf = ({ found: { chance, start, end }, logOdds }: SceneGlyph): number =>
  logOddsOf(chance) + GLYPH_BONUS + (NAMER_WEIGHT * (logOdds - LOOK_ALIKE_ODDS) * (end - start + 4)) / EM_POINTS;

export class StretchReader {
  constructor(
    private readonly kernel: SceneKernel,
    private readonly labels: Labels,
  ) {}

  /** Guesses whose middles lie in a stretch. They can be named until the next call. */
  find(spine: Spine, stretch: Span, aim: Aim): Guess[] {
    const slices = slicesOf(spine, stretch, aim);
    sampleRibbon(this.kernel, slices);
    return findGlyphs(this.kernel, aim.pose % 2 === 1, aim.isInverted).flatMap((found): Guess | [] => {
      const slice = slices[Math.floor((found.start + found.end) / 2)];
      if (!(slice?.along >= stretch.start && slice.along < stretch.end)) return [];
      const { x, y, dx, dy, along } = slice;
      const point = Math.hypot(dx, dy);
      const half = ((found.end - found.start) * point * aim.aspect) / 2;
      return { found, x, y, size: point * EM_POINTS, start: along - half, end: along + half };
    });
  }

  /** Names the last guesses, and keeps those that make the best reading. */
  choose(guesses: readonly Guess[], { pose }: Aim): SceneGlyph[] {
    const named = guesses.flatMap((guess) => {
      const name = this.name(guess.found, pose % 2 === 1);
      return name ? { ...guess, ...name } : [];
    });
    return bestSequence(named, gainOf);
  }

  private name(found: FoundGlyph, isVertical: boolean): Name | undefined {
    const { start, end, chance } = found;
    const { kernel } = this;
    const count = kernel.nameGlyph(...windowOf((start + end) / 2, end - start), TOP);
    const codes = new Int32Array(kernel.memory.buffer, kernel.resultsAddress(), 2 * count);
    const scores = new Float32Array(codes.buffer, codes.byteOffset, 2 * count);
    const candidates: WeighedCandidate[] = [];
    let total = 0;
    for (let at = 0; at < codes.length; at += 2) {
      if (codes[at] === NO_CHARACTER.charCodeAt(0) || !(scores[at + 1] > 0)) continue;
      total += scores[at + 1];
      const candidate = this.labels.candidateOf(codes[at], scores[at + 1], isVertical);
      if (candidate) candidates.push(candidate);
    }
    if (candidates.length === 0) return undefined;
    const logOdds = kernel.bestOdds() + Math.log(candidates[0].score / scores[1]);
    // Only writing is both found and like a character.
    const doubt = Math.exp(LOOK_ALIKE_ODDS - logOdds - FINDER_WEIGHT * logOddsOf(chance));
    return { candidates, confidence: total / (1 + doubt), logOdds };
  }
}
