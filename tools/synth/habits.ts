// The second stage of synthesis: slips of order, strokes left out, and flourishes.

import { advance, between, heading, last, lengthOf } from "../data/shapes/geometry.js";
import type { Draft, Hand } from "./hand.js";
import { lengthen } from "./single-stroke.js";

/** Some writers, and most fingers on glass, tap their dots. */
export function tapDots(drafts: readonly Draft[], { random, cursiveness, han }: Hand): readonly Draft[] {
  if (!han || !random.chance(0.12 * (1 - cursiveness))) return drafts;
  // The dots of a simple character, such as 小, are long.
  const longest = drafts.length < 6 ? 0.33 : 0.18;
  return drafts.map((draft) => {
    const [start, end] = [draft.points[0], last(draft.points)];
    const isDot = lengthOf(draft.points) < longest && Math.abs(end[1] - start[1]) > 0.4 * Math.abs(end[0] - start[0]);
    return isDot && random.chance(0.85) ? { ...draft, points: [between(start, end, 0.5)] } : draft;
  });
}

export function addSlips(strokes: readonly Draft[], { random, cursiveness, han }: Hand): Draft[] {
  const drafts = strokes.map((draft) =>
    random.chance(0.012) ? { ...draft, points: draft.points.toReversed() } : draft,
  );
  for (let i = 1; i < drafts.length; i++) {
    if (drafts[i].group === drafts[i - 1].group && random.chance(0.05)) {
      [drafts[i - 1], drafts[i]] = [drafts[i], drafts[i - 1]];
    }
  }
  // In a character of few strokes each one tells it from another.
  const omission = !han || drafts.length < 6 ? 0 : (drafts.length > 11 ? 0.07 : 0.04) * cursiveness;
  return drafts.filter(({ points }, i) => i === 0 || lengthOf(points) > 0.25 || !random.chance(omission));
}

export function addFlourishes(drafts: readonly Draft[], { random, han }: Hand): Draft[] {
  return drafts.map((draft, i) => {
    let line = draft.points;
    if (line.length < 2) return draft;
    const isLast = i === drafts.length - 1;
    // A flourish as long as a simple character would make it another one.
    const size = Math.min(han ? 1 : 0.5, drafts.length / 5);
    if (random.chance(isLast ? 0.35 : 0.03)) line = lengthen(line, (isLast ? 0.8 : 0.4) * size * random.next() ** 2.5);
    if (random.chance(isLast ? 0.3 : 0.04)) {
      const angle = random.chance(0.6) ? -0.8 + random.normal(0.5) : random.between(1.5, 4.5);
      line = [...line, advance(last(line), angle, size * random.between(0.02, isLast ? 0.18 : 0.07))];
    }
    if (random.chance(0.1)) {
      const angle = heading(line[1], line[0]) + random.normal(1.3);
      line = [advance(line[0], angle, random.between(0.015, 0.06)), ...line];
    }
    return { ...draft, points: line };
  });
}
