import type { Candidate } from "../../../core/candidate.js";
import type { Positions } from "../../shared/model.js";

interface Variation {
  cost: number;
  changes: [position: number, candidate: Candidate][];
}

/** So that one change comes before two, even among candidates that the recogniser likes as much. */
const CHANGE_COST = 1;

/** Up to `count` other paths through a lattice, those that give up least of the recogniser's scores first. */
export function varyPath(positions: Positions, choices: readonly string[], count: number): Candidate[][] {
  // A choice that is not listed came from the supplement, below every listed one.
  const path = positions.map(
    (candidates, i) =>
      candidates.find(({ text }) => text === choices[i]) ?? {
        text: choices[i],
        score: candidates[candidates.length - 1].score,
      },
  );
  let cheapest: Variation[] = [{ cost: 0, changes: [] }];
  positions.forEach((candidates, position) => {
    const most = cheapest.length > count ? cheapest[count].cost : Infinity;
    const varied: Variation[] = [];
    for (const candidate of candidates) {
      if (candidate === path[position]) continue;
      const added = CHANGE_COST + Math.max(Math.log(path[position].score / candidate.score), 0);
      for (const { cost, changes } of cheapest) {
        if (cost + added >= most) break;
        varied.push({ cost: cost + added, changes: [...changes, [position, candidate]] });
      }
    }
    if (varied.length > 0) cheapest = [...cheapest, ...varied].sort((a, b) => a.cost - b.cost).slice(0, count + 1);
  });
  return cheapest.slice(1).map(({ changes }) => {
    const varied = [...path];
    for (const [position, candidate] of changes) varied[position] = candidate;
    return varied;
  });
}
