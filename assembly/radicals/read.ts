// Reading with the radical models alone: a whole character, or the beginning of one.

import { stretch } from "../ink/normalize";
import { characterCount, isAllowed, priorOf } from "../match/characters";
import { offer, shortlistLength, startShortlist } from "../match/shortlist";
import { cutFrames, cutFramesWithin, frameCount } from "./frames";
import { backgroundCost, fitPriorWeight, fitTemperature, rejectFit } from "./models";
import { BEAM_OFF, collectBegun, collectFinished, markWanted, search } from "./search";
import { UNREACHED } from "./step";
import { nodeCount } from "./tree";
import { characterCosts, costAt, resetCosts, wanted } from "./workspace";

/** In eighths of a nat. */
const BEAM: i32 = 200;
/** What each radical that is still to be written costs a completion. */
const UNWRITTEN_COST: i32 = 14;
/** The cost, saved against the background, that makes one unit of fit. It puts fits on the scale of cosines. */
export const COST_OF_FIT: f32 = 800;
/** Characters this much dearer than the best are not worth a place on the shortlist. */
const SHORTLIST_BEAM: i32 = 400;

/** The shares of its character's width and height that unfinished ink may cover, as pairs of f32. */
const COVERAGES: usize = memory.data<f32>([1, 1, 0.76, 1, 1, 0.74, 0.8, 0.78, 0.45, 1, 1, 0.45, 0.6, 0.45]);
const COVERAGE_COUNT: usize = 7;
/** A coverage is tried only if it implies a character at most this much wider than tall, or taller than wide. */
const MOST_OBLONG: f32 = 1.55;

function fitOf(cost: i32): f32 {
  return <f32>(backgroundCost * frameCount - cost) / COST_OF_FIT;
}

function wantAllowed(): void {
  for (let character = 0; character < characterCount; character++) {
    store<u8>(wanted + <usize>character, <i32>isAllowed(character));
  }
  markWanted();
  resetCosts(characterCosts, characterCount);
}

function shortlistCosts(): void {
  let lowest = UNREACHED;
  for (let character = 0; character < characterCount; character++)
    lowest = min(lowest, costAt(characterCosts, character));
  const limit = min(lowest + SHORTLIST_BEAM, UNREACHED);
  startShortlist(fitTemperature * rejectFit);
  for (let character = 0; character < characterCount; character++) {
    const cost = costAt(characterCosts, character);
    if (cost < limit) offer(character, fitTemperature * (fitOf(cost) + (fitPriorWeight * priorOf(character)) / 255));
  }
}

/**
 * Finds the cost of each allowed character for the prepared ink, with the beam off if `beam` is 0. Returns the address
 * of an i16 for each character, 32767 for those not reached; or 0 if the pack has no radical models.
 */
export function decodeRadicals(beam: i32): usize {
  if (nodeCount === 0) return 0;
  cutFrames();
  wantAllowed();
  search(beam > 0 ? min(beam, BEAM_OFF) : BEAM_OFF);
  collectFinished();
  return characterCosts;
}

export function shortlistFinished(): void {
  decodeRadicals(BEAM);
  shortlistCosts();
  if (shortlistLength > 0) return;
  // Nothing ends where the ink does. The nearest unfinished characters are still an answer.
  collectBegun(UNWRITTEN_COST);
  shortlistCosts();
}

/** The size of the finished character is unknown, so the search runs once for each part of it that the ink may cover. */
export function shortlistBegun(): void {
  wantAllowed();
  for (let coverage: usize = 0; coverage < COVERAGE_COUNT; coverage++) {
    const width = load<f32>(COVERAGES + coverage * 8);
    const height = load<f32>(COVERAGES + coverage * 8, 4);
    const oblong = (stretch * width) / height;
    if (coverage > 0 && (oblong > MOST_OBLONG || oblong * MOST_OBLONG < 1)) continue;
    cutFramesWithin(width, height);
    search(BEAM);
    collectBegun(UNWRITTEN_COST);
  }
  shortlistCosts();
}
