import { findSection, type Pack, sectionArray, sectionBytes } from "../../core/pack/read.js";
import { type Alignment, align, type PlacedRadical } from "./align.js";
import { type Frame, viewModels } from "./models.js";
import { spellingsOf } from "./tree.js";

/** A radical of a character, and the strokes that wrote it. */
export interface WrittenRadical {
  /** A character, or an ideographic description sequence for a part that has none. */
  radical: string;
  /** Counted from 0. A stroke that runs from one radical into the next is in both. */
  strokes: number[];
}

/** In the RNAM section, this starts the name of a piece that goes on with an earlier radical: the foot of 囗. */
export const CONTINUED = "+";
/** A stroke belongs to a radical that holds at least this share of its length. */
const LEAST_SHARE = 0.25;

function strokesByPosition({ visits }: Alignment, frames: readonly Frame[], positions: number): number[][] {
  const lengths = new Map<number, number[]>();
  frames.forEach(({ stroke, dx, dy, penUp }, i) => {
    if (penUp) return;
    const byPosition = lengths.get(stroke) ?? new Array<number>(positions).fill(0);
    byPosition[visits[i].position] += Math.hypot(dx, dy) + 1;
    lengths.set(stroke, byPosition);
  });
  const strokes = Array.from({ length: positions }, (): number[] => []);
  for (const [stroke, byPosition] of lengths) {
    const least = LEAST_SHARE * Math.max(...byPosition);
    byPosition.forEach((length, position) => {
      if (length >= least) strokes[position].push(stroke);
    });
  }
  return strokes;
}

/** Which frames wrote which radical of the pack's `character`-th character. Empty if they are too few to write it. */
export function explainFrames(pack: Pack, character: number, frames: readonly Frame[]): WrittenRadical[] {
  const models = viewModels(sectionBytes(pack, "RHMM"));
  const names = new TextDecoder().decode(findSection(pack, "RNAM")).split("\n");
  let best: { spelling: PlacedRadical[]; alignment: Alignment } | undefined;
  for (const spelling of spellingsOf(sectionArray(pack, "RTRE", Uint16Array), character)) {
    const alignment = align(models, spelling, frames);
    if (alignment && alignment.cost < (best?.alignment.cost ?? Infinity)) best = { spelling, alignment };
  }
  if (!best) return [];
  const strokes = strokesByPosition(best.alignment, frames, best.spelling.length);
  const written: WrittenRadical[] = [];
  best.spelling.forEach(({ radical }, position) => {
    const name = names[radical] || "?";
    const begun = written.findLast((earlier) => CONTINUED + earlier.radical === name);
    if (begun) begun.strokes = [...new Set([...begun.strokes, ...strokes[position]])];
    else
      written.push({
        radical: name.length > 1 && name.startsWith(CONTINUED) ? name.slice(1) : name,
        strokes: strokes[position],
      });
  });
  return written;
}
