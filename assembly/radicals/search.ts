// Frame-by-frame beam search over the prefix tree.
//
// A hypothesis is one model at one node: a header of four u16 (node, model, groups, lowest cost), then its states'
// costs in groups of eight. Each frame reads one pool of them and writes the survivors to the other.

import { align16, clear } from "../memory";
import { frameCount } from "./frames";
import { costOfModel, firstModelOf, firstStateOf } from "./models";
import { exitCost, liveGroups, step, UNREACHED, useFrame } from "./step";
import { boxOf, isLastSibling, isLeaf, linkOf, nodeCount, radicalOf, siblingsEnd } from "./tree";
import {
  activeModels,
  characterCosts,
  costAt,
  entered,
  entryCosts,
  exitCosts,
  exited,
  HYPOTHESIS_HEADER_BYTES,
  LARGEST_HYPOTHESIS,
  leadsToWanted,
  MAX_LISTED,
  poolBytes,
  pools,
  resetCosts,
  setCost,
  wanted,
} from "./workspace";

export const BEAM_OFF: i32 = UNREACHED;
/** With more hypotheses than this the beam narrows, which bounds the time that a scribble takes. */
const CROWD: i32 = 1800;

/** The costs before the first frame: a first radical has no lead-in, so that state is behind it for nothing. */
const START: usize = memory.data<i16>([0, 32767, 32767, 32767, 32767, 32767, 32767, 32767], 16);

let pool: usize = 0;
let poolEnd: usize = 0;
let hypotheses: i32 = 0;
let enteredCount: i32 = 0;
let exitedCount: i32 = 0;
/** The lowest cost so far in this frame, and how far above it a state may be and live. */
let best: i32 = 0;
let width: i32 = 0;

function listed(list: usize, index: i32): i32 {
  return load<u16>(list + ((<usize>index) << 1));
}

function bitOf(node: i32, model: i32): i32 {
  return 1 << (model - firstModelOf(radicalOf(node)));
}

/** The bits of a node's mark: a wanted character lies under it or a later sibling, and under the node itself. */
const UNDER_RUN: i32 = 1;
const UNDER_NODE: i32 = 2;

/** Marks the nodes that lead to a wanted character. Children follow their parents, so one backward pass does it. */
export function markWanted(): void {
  const marks = leadsToWanted;
  // No branch depends on the tree, whose shape no predictor could learn.
  for (let node = nodeCount - 1, run = 0; node >= 0; node--) {
    const own = <i32>load<u8>(marks + ((wanted - marks) & -(<usize>isLeaf(node))) + <usize>linkOf(node)) & UNDER_RUN;
    run = own | (run & ~(<i32>isLastSibling(node)));
    store<u8>(marks + <usize>node, own * UNDER_NODE + run);
  }
}

function isWanted(node: i32): bool {
  return (load<u8>(leadsToWanted + <usize>node) & UNDER_NODE) !== 0;
}

/** Steps one model, and keeps it in the pool being written if it is within the beam. */
function advance(node: i32, model: i32, entry: i32, before: usize, groups: i32): void {
  const flags = activeModels + <usize>node;
  const firstState = firstStateOf(model);
  const states = firstStateOf(model + 1) - firstState;
  const costs = poolEnd + HYPOTHESIS_HEADER_BYTES;
  const isFull = poolEnd + LARGEST_HYPOTHESIS > pool + poolBytes;
  const limit = min(best + width, UNREACHED);
  const lowest = isFull
    ? UNREACHED
    : step(firstState, states, boxOf(node), min(entry + costOfModel(model), UNREACHED), before, groups, costs, limit);
  if (lowest >= limit) {
    store<u8>(flags, load<u8>(flags) & ~bitOf(node, model));
    return;
  }
  store<u8>(flags, load<u8>(flags) | bitOf(node, model));
  store<u16>(poolEnd, node);
  store<u16>(poolEnd, model, 2);
  store<u16>(poolEnd, liveGroups, 4);
  store<u16>(poolEnd, lowest, 6);
  poolEnd = costs + ((<usize>liveGroups) << 4);
  hypotheses++;
  best = min(best, lowest);

  const exit = exitCost(firstState, states, costs, liveGroups);
  if (exit >= limit || exit >= costAt(exitCosts, node)) return;
  if (costAt(exitCosts, node) === UNREACHED) {
    if (exitedCount === MAX_LISTED) return;
    store<u16>(exited + ((<usize>exitedCount) << 1), node);
    exitedCount++;
  }
  setCost(exitCosts, node, exit);
}

function switchPool(): void {
  pool = pool === pools ? pools + poolBytes : pools;
  poolEnd = pool;
  hypotheses = 0;
  best = UNREACHED;
}

function startRoots(): void {
  for (let node = 0, end = siblingsEnd(0); node < end; node++) {
    if (!isWanted(node)) continue;
    for (let model = firstModelOf(radicalOf(node)); model < firstModelOf(radicalOf(node) + 1); model++) {
      store<i16>(START, costOfModel(model));
      advance(node, model, UNREACHED, START, 1);
    }
  }
}

/** Opens the children of each node that was left at a cost below `limit`. */
function passExitsOn(limit: i32): void {
  enteredCount = 0;
  for (let i = 0; i < exitedCount; i++) {
    const node = listed(exited, i);
    const cost = costAt(exitCosts, node);
    setCost(exitCosts, node, UNREACHED);
    if (cost >= limit || isLeaf(node)) continue;
    for (let child = linkOf(node); enteredCount < MAX_LISTED; child++) {
      if (isWanted(child)) {
        setCost(entryCosts, child, cost);
        store<u16>(entered + ((<usize>enteredCount) << 1), child);
        enteredCount++;
      }
      if (isLastSibling(child)) break;
    }
  }
  exitedCount = 0;
}

/** Starts those models of the entered nodes that have no hypothesis yet. */
function startEntered(): void {
  for (let i = 0; i < enteredCount; i++) {
    const node = listed(entered, i);
    const active = <i32>load<u8>(activeModels + <usize>node);
    for (let model = firstModelOf(radicalOf(node)); model < firstModelOf(radicalOf(node) + 1); model++) {
      if ((active & bitOf(node, model)) === 0) advance(node, model, costAt(entryCosts, node), 0, 0);
    }
    setCost(entryCosts, node, UNREACHED);
  }
}

function nextHypothesis(at: usize): usize {
  return at + HYPOTHESIS_HEADER_BYTES + ((<usize>load<u16>(at, 4)) << 4);
}

function searchFrame(beam: i32): void {
  const first = pool;
  const end = poolEnd;
  const limit = min(best + width, UNREACHED);
  // Leaving a radical wakes up to a thousand others, so it must be nearer the best than staying.
  passExitsOn(beam === BEAM_OFF ? UNREACHED : best + (width * 2) / 3);
  if (beam !== BEAM_OFF)
    width = hypotheses > CROWD ? max(width - (width >> 3), beam >> 2) : min(width + (beam >> 4), beam);
  switchPool();
  for (let at = first; at < end; at = nextHypothesis(at)) {
    const node = <i32>load<u16>(at);
    const model = <i32>load<u16>(at, 2);
    const entry = costAt(entryCosts, node);
    // The limit was still falling when this one was kept.
    if (<i32>load<u16>(at, 6) < limit || entry < UNREACHED)
      advance(node, model, entry, at + HYPOTHESIS_HEADER_BYTES, load<u16>(at, 4));
    else store<u8>(activeModels + <usize>node, load<u8>(activeModels + <usize>node) & ~bitOf(node, model));
  }
  startEntered();
}

/** Runs the frames through the marked part of the tree. A state lives while it is within `beam` of the best. */
export function search(beam: i32): void {
  resetCosts(entryCosts, nodeCount);
  resetCosts(exitCosts, nodeCount);
  clear(activeModels, align16(nodeCount));
  exitedCount = 0;
  width = beam;
  pool = 0;
  switchPool();
  for (let frame = 0; frame < frameCount; frame++) {
    useFrame(frame);
    if (frame === 0) startRoots();
    else searchFrame(beam);
  }
}

function lowerCharacterCost(character: i32, cost: i32): void {
  if (cost < costAt(characterCosts, character)) setCost(characterCosts, character, cost);
}

/** Lowers the costs of the characters that the last search wrote to their ends. */
export function collectFinished(): void {
  for (let i = 0; i < exitedCount; i++) {
    const node = listed(exited, i);
    if (isLeaf(node)) lowerCharacterCost(linkOf(node), costAt(exitCosts, node));
  }
}

/** Lowers the costs of all characters that the last search began, adding `penalty` for each radical not yet begun. */
export function collectBegun(penalty: i32): void {
  // The entry costs are all unreached between frames, and free to use.
  const nodeCosts = entryCosts;
  for (let at = pool; at < poolEnd; at = nextHypothesis(at)) {
    setCost(nodeCosts, load<u16>(at), min(costAt(nodeCosts, load<u16>(at)), <i32>load<u16>(at, 6)));
  }
  for (let node = 0; node < nodeCount; node++) {
    const cost = costAt(nodeCosts, node);
    if (cost === UNREACHED || !isWanted(node)) continue;
    if (isLeaf(node)) lowerCharacterCost(linkOf(node), cost);
    else {
      for (let child = linkOf(node), end = siblingsEnd(child); child < end; child++) {
        setCost(nodeCosts, child, min(costAt(nodeCosts, child), cost + penalty));
      }
    }
  }
}
