import { expect, test } from "vitest";
import { ShapeReader } from "../../../../host/line/glyphs.js";
import { StrokeList } from "../../../../host/line/strokes.js";
import { createScorers, parametersOf } from "../../../../host/line/weights.js";
import { Random } from "../../../../tools/common/random.js";
import { recognizeExample, toExample } from "../../../../tools/train/lines/examples.js";
import { descend, Optimizer, teachJudge, teachProposer } from "../../../../tools/train/lines/fit.js";
import { textbook } from "../../../support/ink.js";
import { write } from "../../../support/lines.js";
import { bundled } from "../../../support/packs.js";

const pen = await bundled("pen-zh-Hans");

function untrained() {
  const [random, scorers] = [new Random(1), createScorers()];
  for (const weights of parametersOf(scorers)) weights.set(weights.map(() => random.normal(0.1)));
  return scorers[0];
}

function exampleOf(text) {
  const line = write(text, textbook);
  return toExample({ ...line, ink: line.strokes, arrangement: {} }, false, new StrokeList());
}

/** Compares the steepest slopes of a gradient with finite differences of the loss. */
function expectSlopes(weights, gradient, loss) {
  for (const i of [...gradient.keys()].sort((a, b) => Math.abs(gradient[b]) - Math.abs(gradient[a])).slice(0, 5)) {
    const weight = weights[i];
    const [above, below] = [1e-3, -1e-3].map((step) => weights.fill(weight + step, i, i + 1) && loss());
    weights[i] = weight;
    expect((above - below) / 2e-3 / gradient[i]).toBeCloseTo(1, 1);
  }
}

test("the gradients are those of the losses", () => {
  const [scorer, example] = [untrained(), exampleOf("明天好")];
  const judged = recognizeExample(example, scorer.proposer, new ShapeReader(pen, {}, () => true));
  const arrays = [scorer.proposer.weights, scorer.judge.weights, scorer.transitions];
  const [gradients, spare] = [0, 0].map(() => arrays.map(({ length }) => new Float32Array(length)));
  teachProposer(example, scorer.proposer, gradients[0]);
  teachJudge(judged, scorer, gradients[1], gradients[2]);
  expectSlopes(arrays[0], gradients[0], () => teachProposer(example, scorer.proposer, spare[0]));
  for (const i of [1, 2]) expectSlopes(arrays[i], gradients[i], () => teachJudge(judged, scorer, spare[1], spare[2]));
});

test("training makes the right cuts of a new row far likelier", () => {
  const { proposer } = untrained();
  const [random, optimizer] = [new Random(2), new Optimizer(proposer.weights)];
  const examples = ["我们今天", "在学校里", "看到了很多", "新的同学", "和老师"].map(exampleOf);
  const loss = () => teachProposer(exampleOf("你好世界"), proposer, new Float32Array(proposer.weights.length));
  const before = loss();
  descend([optimizer], 150, 0.01, () => teachProposer(random.pick(examples), proposer, optimizer.gradient));
  expect(loss()).toBeLessThan(before / 4);
});
