// A spine is the middle of a line of writing, fitted to the detector's votes. It may bend, and its em may change along it.

import { type Box, boundsOf } from "../../core/box.js";
import { clamp, sumOf } from "../../core/statistics.js";
import { CELL_PIXELS, USUAL_SIZE, type Vote } from "./text-map.js";

/** A point of a spine and the em there, in pixels of the image. */
export interface Knot {
  x: number;
  y: number;
  size: number;
}

export interface Spine extends Box {
  /** Two or more, evenly spaced from one end of the line's ink to the other. */
  knots: Knot[];
  /** From the first knot to the last: the way, in radians clockwise, and the distance in pixels. */
  angle: number;
  length: number;
  /** The mean em, in pixels. */
  size: number;
  /** The detector's mean probability. */
  chance: number;
  votes: Vote[];
}

// In ems.
/** How far a line's ink reaches past its core. */
const INSET = 0.2;
const [KNOT_SPACING, SMOOTHING] = [2.5, 2.5];
/** A shorter core takes its angle from the detector, and a longer one from its own shape. */
const SHORT = 1.6;

/** A vote counts for less the further its writing is from the size that its level finds best. */
const weightOf = ({ chance, size, side }: Vote): number =>
  chance * side * side * Math.exp(-2 * Math.log((size * CELL_PIXELS) / side / USUAL_SIZE) ** 2);

/** The weighted mean of `values` near a place, following their trend as far as the places show one. */
function smoothedAt(
  place: number,
  reach: number,
  places: number[],
  weights: number[],
  values: number[],
  stiffness: number,
): number {
  let [total, first, second, sum, moment] = [1e-9, 0, 0, 0, 0];
  for (let i = 0; i < places.length; i++) {
    const distance = (places[i] - place) / reach;
    if (Math.abs(distance) > 3) continue;
    const weight = weights[i] * Math.exp((-distance * distance) / 2);
    total += weight;
    first += weight * distance;
    second += weight * (distance * distance + stiffness);
    sum += weight * values[i];
    moment += weight * distance * values[i];
  }
  return (second * sum - first * moment) / (total * second - first * first || 1);
}

export function fitSpine(votes: Vote[]): Spine {
  const weights = votes.map(weightOf);
  const total = sumOf(weights, Number);
  const mean = (value: (vote: Vote) => number) =>
    votes.reduce((sum, vote, i) => sum + weights[i] * value(vote), 0) / total;
  const [x, y, size] = [mean((vote) => vote.x), mean((vote) => vote.y), mean((vote) => vote.size)];
  // Twice the angle, as a vector: the spread of the votes, plus their own word, which counts as a short core's spread would.
  const own = (SHORT * size) ** 2 / 12;
  const cosine = mean((vote) => (vote.x - x) ** 2 - (vote.y - y) ** 2 + own * vote.cosine);
  const angle =
    Math.atan2(
      mean((vote) => 2 * (vote.x - x) * (vote.y - y) + own * vote.sine),
      cosine,
    ) / 2;
  const [alongX, alongY] = [Math.cos(angle), Math.sin(angle)];
  const places = votes.map((vote) => (vote.x - x) * alongX + (vote.y - y) * alongY);
  const offsets = votes.map((vote) => (vote.y - y) * alongX - (vote.x - x) * alongY);
  const logSizes = votes.map((vote) => Math.log(vote.size / size));
  const start = places.reduce((least, place, i) => Math.min(least, place - votes[i].side / 2), 0) - INSET * size;
  const end = places.reduce((most, place, i) => Math.max(most, place + votes[i].side / 2), 0) + INSET * size;
  const pieces = Math.ceil((end - start) / size / KNOT_SPACING);
  const knots = Array.from({ length: pieces + 1 }, (_, i): Knot => {
    const along = start + ((end - start) * i) / pieces;
    const across = smoothedAt(along, SMOOTHING * size, places, weights, offsets, 0.05);
    const logSize = smoothedAt(along, 3 * SMOOTHING * size, places, weights, logSizes, 0.1);
    return {
      x: x + along * alongX - across * alongY,
      y: y + along * alongY + across * alongX,
      size: size * Math.exp(logSize),
    };
  });
  const box = boundsOf(knots.map((knot) => squareAt(knot)));
  return { ...box, knots, angle, length: end - start, size, chance: mean((vote) => vote.chance), votes };
}

export const squareAt = ({ x, y, size }: Knot): Box => ({
  left: x - size / 2,
  top: y - size / 2,
  right: x + size / 2,
  bottom: y + size / 2,
});

/** The point so many pixels from the first of some knots. Past their ends the line runs straight on. */
export function knotAt(knots: readonly Knot[], length: number, along: number): Knot {
  const place = (along / length) * (knots.length - 1);
  const piece = clamp(Math.floor(place), 0, knots.length - 2);
  const [from, to, share] = [knots[piece], knots[piece + 1], place - piece];
  const size = from.size + clamp(share, 0, 1) * (to.size - from.size);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y), size };
}

/** How far a point lies past a spine's nearer end, or within it if negative, and how far to its side; in its ems. */
export function placeBeside({ knots, angle, length }: Spine, { x, y }: Knot): { beyond: number; aside: number } {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const along = (x - knots[0].x) * cosine + (y - knots[0].y) * sine;
  const near = knotAt(knots, length, along);
  const aside = Math.abs((y - near.y) * cosine - (x - near.x) * sine);
  return { beyond: Math.max(-along, along - length) / near.size, aside: aside / near.size };
}
