import type { Random } from "../common/random.js";
import { isHan, isSyllable } from "../data/shapes/character-sets.js";
import type { Polyline } from "../data/shapes/geometry.js";
import type { Shape } from "../data/shapes/shape.js";
import { draftComponents } from "./components.js";
import { addFlourishes, addSlips, tapDots } from "./habits.js";
import type { Hand } from "./hand.js";
import { anyOrder, backwardStroke, brokenStroke, type Mishap, penNeverLifted, strayDot } from "./mishaps.js";
import { joinStrokes, roundCorners } from "./motion.js";
import { warp } from "./warp.js";

export interface SynthesisOptions extends Pick<Hand, "donors" | "tracedDonors"> {
  /** Multiplies jitter and warping. Training uses 1. */
  severity?: number;
  /** Gives every sample the average strength. Otherwise the roughest have three times that of the neatest. */
  even?: boolean;
  /** From 0 to 1; drawn at random if left out. */
  cursiveness?: number;
}

/** Each with the share of training samples that suffer it. */
const MISHAPS: readonly [Mishap, number][] = [
  [brokenStroke, 0.04],
  [backwardStroke, 0.05],
  [anyOrder, 0.08],
  [penNeverLifted, 0.03],
  [strayDot(0.6, 1.3), 0.025],
];

/** Letters and kana have few strokes to join, and rounding soon turns one into another. */
function mostCursive(shape: Shape): number {
  if (isHan(shape.root.name)) return shape.real ? 0.85 : 1;
  if (isSyllable(shape.root.name)) return shape.real ? 0.6 : 0.8;
  return shape.real ? 0.3 : 0.5;
}

/** One handwritten-looking sample of a shape, in about a unit box. */
export function synthesize(shape: Shape, random: Random, options: SynthesisOptions = {}): Polyline[] {
  const hand: Hand = {
    random,
    cursiveness: (options.cursiveness ?? random.next()) * mostCursive(shape),
    strength: (options.even ? 1.025 : random.between(0.5, 1.55)) * (options.severity ?? 1) * (shape.real ? 0.75 : 1),
    room: isHan(shape.root.name) ? Math.min(1.8, Math.max(0.85, Math.sqrt(10 / shape.strokes.length))) : 1.1,
    han: isHan(shape.root.name),
    donors: options.donors,
    tracedDonors: options.tracedDonors,
  };
  const drafts = addFlourishes(addSlips(tapDots(draftComponents(shape, hand), hand), hand), hand);
  return warp(roundCorners(joinStrokes(drafts, hand), hand), hand);
}

export function addMishaps(strokes: Polyline[], random: Random): Polyline[] {
  return MISHAPS.reduce((ink, [mishap, share]) => (random.chance(share) ? mishap(ink, random) : ink), strokes);
}
