import { Random } from "../common/random.js";
import type { InkSample } from "../data/ink-sets.js";
import { anyOrder, backwardStroke, brokenStroke, type Mishap, penNeverLifted, strayDot } from "../synth/mishaps.js";

/** What users of other recognisers complain of. */
export const FAULTS = {
  "a stray dot": strayDot(1, 5),
  "a broken stroke": brokenStroke,
  "a backward stroke": backwardStroke,
  "never lifting the pen": penNeverLifted,
  "any stroke order": anyOrder,
} satisfies Record<string, Mishap>;

export function withFault(samples: readonly InkSample[], fault: keyof typeof FAULTS): InkSample[] {
  const random = new Random(1);
  return samples.map(({ label, strokes }) => ({ label, strokes: FAULTS[fault](strokes, random) }));
}
