// The third stage of synthesis: the pen's travel from stroke to stroke, and the rounding that speed brings.

import {
  advance,
  between,
  distance,
  heading,
  last,
  type Polyline,
  resample,
  simplify,
  type Vertex,
} from "../data/shapes/geometry.js";
import type { Draft, Hand } from "./hand.js";

/** Runs strokes together where the pen stays down. */
export function joinStrokes(drafts: readonly Draft[], { random, cursiveness }: Hand): Polyline[] {
  const eagerness = 1.4 * Math.max(0, 1.25 * cursiveness - 0.27);
  const runs = [[...drafts[0].points]];
  for (let i = 1; i < drafts.length; i++) {
    const run = last(runs);
    const [next, ...rest] = drafts[i].points;
    const end = last(run);
    const gap = distance(end, next);
    const kinship = drafts[i].group === drafts[i - 1].group ? 1 : 0.55;
    if (random.chance(eagerness * (1.15 - 0.9 * gap) * kinship)) {
      // Each end cuts the corner or overshoots it, and the way between them is seldom straight.
      const inward = (): number => 0.3 * cursiveness * random.next() - 0.25 * random.next() * Math.min(1, 0.35 / gap);
      const [from, to] = [between(end, next, inward()), between(next, end, inward())];
      const bow = advance(between(from, to, 0.5), heading(from, to) + Math.PI / 2, random.normal(0.07 * gap));
      run.splice(-1, 1, from, bow, to, ...rest);
    } else {
      if (random.chance(0.3 * cursiveness)) run.push(between(end, next, random.between(0.08, 0.4)));
      const leadIn = random.chance(0.12 * cursiveness) ? [between(next, end, random.between(0.05, 0.3))] : [];
      runs.push([...leadIn, next, ...rest]);
    }
  }
  return runs;
}

/** Samples a line as time passes: a hand takes nearly as long over a short segment as over a long one. */
function sampleInTime(line: Polyline): Polyline {
  const samples = [line[0]];
  for (let i = 1; i < line.length; i++) {
    const ticks = Math.max(1, Math.round(11 * Math.sqrt(distance(line[i - 1], line[i])) - 0.7));
    for (let tick = 1; tick <= ticks; tick++) samples.push(between(line[i - 1], line[i], tick / ticks));
  }
  return samples;
}

/** A three-point mean over the inner points, `amount` times; a fraction is a weaker pass. */
function smooth(line: Polyline, amount: number): Polyline {
  const points = line.map((point): Vertex => [point[0], point[1]]);
  for (let left = amount; left > 0; left--) {
    const share = Math.min(left, 1) / 3;
    let previousX = points[0][0];
    let previousY = points[0][1];
    for (let i = 1; i < points.length - 1; i++) {
      const point = points[i];
      const x = point[0];
      const y = point[1];
      point[0] += (previousX - 2 * x + points[i + 1][0]) * share;
      point[1] += (previousY - 2 * y + points[i + 1][1]) * share;
      previousX = x;
      previousY = y;
    }
  }
  return points;
}

/** Lets one axis trail the other by part of a sample, as fingers and wrist do. Sharp turns open into loops. */
function lag(line: Polyline, samples: number): Polyline {
  const share = Math.min(Math.abs(samples), 1);
  const delayed = (i: number): Vertex => between(line[i], line[Math.max(i - 1, 0)], share);
  return line.map((point, i) => (samples > 0 ? [delayed(i)[0], point[1]] : [point[0], delayed(i)[1]]));
}

export function roundCorners(joined: readonly Polyline[], { random, cursiveness, han }: Hand): Polyline[] {
  // A hurried hand skips the smallest turns of a long run altogether.
  const skipped = han && random.chance(0.35) ? 0.06 * cursiveness * random.next() : 0;
  const runs = joined.map((run) => (skipped > 0 && run.length > 6 ? simplify(run, skipped) : run));
  const passes = 5 * cursiveness * random.between(0.5, 1.3);
  if (random.chance(0.5)) return runs.map((run) => smooth(resample(run, 0.03), passes));
  const trailing = random.normal(0.6 * cursiveness);
  return runs.map((run) => lag(smooth(sampleInTime(run), passes * 0.55), trailing));
}
