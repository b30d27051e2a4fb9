// A second opinion on the network's best few, from the order of writing.

import { characterCount } from "../match/characters";
import { temperature } from "../match/prototypes";
import { bringBestForward, characterAt, logitAt, setLogit, shortlistLength } from "../match/shortlist";
import { align16, clear } from "../memory";
import { cutFrames, frameCount, MAX_FRAMES } from "./frames";
import { backgroundCost, rescoreWeight } from "./models";
import { COST_OF_FIT } from "./read";
import { collectFinished, markWanted, search } from "./search";
import { nodeCount } from "./tree";
import { characterCosts, costAt, resetCosts, wanted } from "./workspace";

const MOST_RIVALS: i32 = 8;
const BEAM: i32 = 360;
/** The most cosine that a character can lose by fitting worse than another. It bounds the harm of an odd order. */
const MOST_PENALTY: f32 = 0.1;

/** What the best rival must save on the background, for each frame, to be trusted at all and to be trusted fully. */
const DOUBTFUL_SAVING: f32 = 7;
const CONVINCING_SAVING: f32 = 32;

function costOfEntry(entry: i32): i32 {
  return costAt(characterCosts, characterAt(entry));
}

/** From 0 to 1. When no rival fits well the order is odd, and the costs say nothing about the character. */
function trustIn(lowestCost: i32): f32 {
  const saving = <f32>backgroundCost - <f32>lowestCost / <f32>frameCount;
  return max<f32>(0, min<f32>(1, (saving - DOUBTFUL_SAVING) / (CONVINCING_SAVING - DOUBTFUL_SAVING)));
}

/** Adjusts the shortlist that `rank` made. Without radical models, or a weight for them, it does nothing. */
export function rescore(): void {
  if (nodeCount === 0 || rescoreWeight === 0) return;
  // Only characters that could overtake the leader are searched, so a clear winner costs no time.
  let rivals = bringBestForward(MOST_RIVALS);
  while (rivals > 1 && logitAt(0) - logitAt(rivals - 1) > temperature * MOST_PENALTY) rivals--;
  // A taught symbol has no radicals. One is here only if `recall` was called first.
  for (let entry = 0; entry < rivals; entry++) if (characterAt(entry) < 0) return;
  if (rivals < 2 || cutFrames() === MAX_FRAMES) return;
  clear(wanted, align16(characterCount));
  for (let entry = 0; entry < rivals; entry++) store<u8>(wanted + <usize>characterAt(entry), 1);
  markWanted();
  resetCosts(characterCosts, characterCount);
  search(BEAM);
  collectFinished();

  let lowest = costOfEntry(0);
  for (let entry = 1; entry < rivals; entry++) lowest = min(lowest, costOfEntry(entry));
  const trust = trustIn(lowest);
  // Those not searched lose as much as any rival does, so none of them passes one.
  let heaviest: f32 = 0;
  for (let entry = 0; entry < shortlistLength; entry++) {
    let penalty = heaviest;
    if (entry < rivals)
      penalty = trust * min((rescoreWeight * <f32>(costOfEntry(entry) - lowest)) / COST_OF_FIT, MOST_PENALTY);
    heaviest = max(heaviest, penalty);
    setLogit(entry, logitAt(entry) - temperature * penalty);
  }
}
