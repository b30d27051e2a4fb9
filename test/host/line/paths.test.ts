import { expect, test } from "vitest";
import { sumOf } from "../../../host/core/statistics.js";
import { bestScores } from "../../../host/line/paths.js";
import { Random } from "../../../tools/common/random.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { logAdd } from "../../../tools/train/lines/fit.js";

const CUTS = 5;
const random = new Random(1);
const arcs = range(CUTS).flatMap((to) =>
  range(to).flatMap((from) => [0, 1].map((state) => ({ from, to, state, score: random.normal(1) }))),
);
const table = range(4 * CUTS).map(() => random.normal(1));
const transitions = { states: 2, score: (cut, previous, next) => table[4 * cut + 2 * previous + next] };

const pathsFrom = (cut) =>
  cut === CUTS - 1
    ? [[]]
    : arcs.filter(({ from }) => from === cut).flatMap((arc) => pathsFrom(arc.to).map((rest) => [arc, ...rest]));
const scoreOf = (path) =>
  sumOf(
    [...path.keys()],
    (i) => path[i].score + (i > 0 ? transitions.score(path[i].from, path[i - 1].state, path[i].state) : 0),
  );

test.each([
  ["the best", (a, b) => Math.max(a, b)],
  ["the sum", logAdd],
])("an arc's score is %s of the enumerated paths that take it", (_name, combine) => {
  const { best, through } = bestScores(arcs, CUTS, transitions, combine);
  const combined = (paths) => paths.map(scoreOf).reduce((a, b) => combine(a, b));
  expect(best).toBeCloseTo(combined(pathsFrom(0)), 9);
  for (const arc of arcs)
    expect(through(arc)).toBeCloseTo(combined(pathsFrom(0).filter((path) => path.includes(arc))), 9);
});
