import { describe, expect, test } from "vitest";
import { instantiateKernel } from "../../../../host/pen/instantiate.js";
import { parseAnimCjk } from "../../../../tools/data/shapes/component-trees.js";
import { toUnitBox } from "../../../../tools/data/shapes/geometry.js";
import { representationScore, selectByGenerality } from "../../../../tools/train/radicals/generality.js";
import { buildGraph } from "../../../../tools/train/radicals/graph.js";
import { descriptionLengthCriterion, layersOf, selectLayer } from "../../../../tools/train/radicals/layers.js";
import { piecesOf } from "../../../../tools/train/radicals/pieces.js";
import { textbook } from "../../../support/ink.js";

/** A piece whose children are given; a string is a stroke. */
function piece(key, ...parts) {
  const children = parts.map((part) => (typeof part === "string" ? piece(part) : part));
  return { key, name: key, outline: [], from: 0, to: children.reduce((sum, { to }) => sum + to, 0) || 1, children };
}

const tree = () => piece("木", "一", "丨", "丿", "丶");
const eye = () => piece("目", "丨", "𠃍", "一", "一", "一");
const heart = () => piece("心", "丶", "乚", "丶", "丶");
const mutual = () => piece("相", tree(), eye());
const characters = () => [[piece("想", mutual(), heart())], [mutual()], [piece("林", tree(), tree())]];
const keys = (pieces) => pieces.map(({ key }) => key).join("");

describe("the progressive splitting graph", () => {
  const trees = characters();
  const graph = buildGraph(trees);
  const layers = layersOf(graph, "想相林");

  test("a layer splits every radical but those that another of the layer contains", () => {
    const expected = ["想相林", "相心木", "木目丶乚", "一丨丿丶𠃍乚"];
    expect(layers).toEqual(expected.map((layer) => new Set(layer)));
  });

  test("every layer is complete", () => {
    expect(layers.map((layer) => keys(selectLayer(layer)(trees[0][0])))).toEqual([
      "想",
      "相心",
      "木目丶乚丶丶",
      "一丨丿丶丨𠃍一一一丶乚丶丶",
    ]);
  });

  test("generality counts characters, not occurrences", () => {
    expect([..."木目心"].map((key) => graph.generality.get(key))).toEqual([3, 2, 1]);
  });

  test("rules that contradict each other leave no cycle", () => {
    const cyclic = buildGraph([
      [piece("甲", piece("乙", "一", "丨"), "丶")],
      [piece("乙", piece("甲", "一", "丿"), "丨")],
    ]);
    expect(layersOf(cyclic, "甲乙").at(-1)).toEqual(new Set("一丨丶丿"));
  });

  test("the criterion takes half of ln T for each parameter", () => {
    expect(descriptionLengthCriterion(-100, 6, Math.E ** 4)).toBeCloseTo(-112);
  });
});

test.each([0, 0.3, 1, 4, 40])(
  "with α = %d, generality and complexity picks the best of all representations",
  (generality) => {
    const trees = characters();
    const graph = buildGraph(trees);
    const weights = { generality, complexity: 1, count: 1 };
    const every = (node) => [
      [node],
      ...(node.children.length > 0
        ? node.children
            .map(every)
            .reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => [...head, ...tail])))
        : []),
    ];
    const scores = every(trees[0][0]).map((radicals) => representationScore(graph, weights, radicals));
    expect(scores).toHaveLength(11);
    expect(representationScore(graph, weights, selectByGenerality(graph, weights)(trees[0][0]))).toBeCloseTo(
      Math.max(...scores),
      9,
    );
  },
);

test("an interrupted radical becomes a piece for each run, and an unknown part is known by its strokes", async () => {
  const { kernel } = await instantiateKernel();
  const split = (label, notation) => {
    const strokes = toUnitBox(textbook(label));
    return piecesOf(kernel, label, { strokes, root: parseAnimCjk(label, notation, strokes.length), region: "any" })
      .children;
  };
  expect(split("国", "国⿴囗.:2玉5囗.:1").map(({ name, from, to }) => [name, from, to])).toEqual([
    ["囗", 0, 2],
    ["玉", 2, 7],
    ["+囗", 7, 8],
  ]);
  expect(split("江", "江⿰氵3?3")[1].key).not.toBe(split("汕", "汕⿰氵3?3")[1].key);
});
