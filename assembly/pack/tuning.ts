// The TUNE section: two f32 that were fitted to a pack. A pack without it gives dots no weight.

import { USUAL_DOT_WEIGHT } from "../ink/dot-weight";
import { setDotWeight } from "../ink/normalize";
import { isWithin } from "../match/prototypes";

/** The small network answers alone when its best candidate leads the next by this cosine. */
export let sureLead: f32 = 0;

/** Without a pack, ink is prepared as training wants it. */
export function dropTuning(): void {
  setDotWeight(<f32>USUAL_DOT_WEIGHT);
}

/** `section` is 0 if the pack has none. Returns false if it is malformed. */
export function loadTuning(section: usize, length: u32): bool {
  if (section !== 0 && length < 8) return false;
  const dotWeight: f32 = section === 0 ? 0 : load<f32>(section);
  sureLead = section === 0 ? 2 : load<f32>(section, 4);
  setDotWeight(dotWeight);
  return isWithin(dotWeight, 0, 1) && isWithin(sureLead, 0, 2);
}
