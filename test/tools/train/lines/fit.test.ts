import { expect, test } from "vitest";
import { FEATURES, HIDDEN_UNITS, weighEvidence } from "../../../../host/line/evidence.js";
import { Random } from "../../../../tools/common/random.js";
import { fitWeights, marginals } from "../../../../tools/train/lines/fit.js";

const CUTS = 5;
const noise = (length, random) => Float64Array.from({ length }, () => random.normal(0.3));

/** Every group between the cuts. The second feature alone tells the right ones. */
function row(random) {
  const middle = random.pick([1, 2, 3]);
  const arcs = [];
  for (let to = 1; to < CUTS; to++) {
    for (let from = 0; from < to; from++) {
      const isRight = (from === 0 && to === middle) || (from === middle && to === CUTS - 1);
      arcs.push({ from, to, isRight, features: noise(FEATURES, random).fill(isRight ? 1 : -1, 1, 2) });
    }
  }
  return arcs;
}

const pathsFrom = (cut, arcs) =>
  cut === CUTS - 1
    ? [[]]
    : arcs.filter(({ from }) => from === cut).flatMap((arc) => pathsFrom(arc.to, arcs).map((rest) => [arc, ...rest]));

test("a group's marginal is the share of the enumerated paths that take it", () => {
  const random = new Random(1);
  const [arcs, weights] = [row(random), noise((HIDDEN_UNITS + 1) * FEATURES, random)];
  const weigh = (paths) =>
    paths.reduce(
      (sum, path) => sum + Math.exp(path.reduce((s, arc) => s + weighEvidence(arc.features, weights), 0)),
      0,
    );
  const paths = pathsFrom(0, arcs);
  marginals(arcs, weights).forEach((probability, i) => {
    expect(probability).toBeCloseTo(weigh(paths.filter((path) => path.includes(arcs[i]))) / weigh(paths), 9);
  });
});

test("fitted weights find the right cuts of a new row", () => {
  const random = new Random(2);
  const weights = fitWeights(
    Array.from({ length: 100 }, () => row(random)),
    400,
    random,
  );
  const arcs = row(random);
  expect(marginals(arcs, weights).map((probability) => probability > 0.5)).toEqual(arcs.map(({ isRight }) => isRight));
});
