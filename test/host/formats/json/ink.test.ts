import { expect, test } from "vitest";
import { entriesOf, sample } from "../../../support/read-ink.js";

const ONE = '{"strokes":[[[1,2],[3,4]]]}';
const INK = sample("1 2,3 4");

test.each([
  ["bare strokes", "[[[1,2],[3,4]]]", [INK]],
  ["a list of bare strokes", "[[[[1,2],[3,4]]],[[[1,2],[3,4]]]]", [INK, INK]],
  ["numbers in quotes", '{"label":7,"strokes":[[["1"," 2.0"],{"x":"3","y":4}]]}', [{ ...INK, label: "7" }]],
  ["a wrapped list", `{"writer":"a","samples":[${ONE},${ONE}]}`, [INK, INK]],
  ["joined pretty values", JSON.stringify(INK, null, 1).repeat(2), [INK, INK]],
  ["Input Tools without times", '{"requests":[{"ink":[[[1,3],[2,4],[]]]},{"ink":[[[1,3],[2,4]]]}]}', [INK, INK]],
  ["raw Quick Draw", '{"word":"cat","drawing":[[[1.5,3],[2,4],[0,9]]]}', [sample("1.5 2 0,3 4 9", "cat")]],
  ["signature_pad 3", '[{"color":"red","points":[{"x":1,"y":2,"time":5}]}]', [sample("1 2 5")]],
  ["signature_pad 2", '[[{"x":1,"y":2,"time":5,"color":"red"}],[{"x":3,"y":4,"time":6}]]', [sample("1 2 5;3 4 6")]],
  ["columns that no key names", "[[[1,2,3,4],[5,6,7,8]],[[1,2],[3,4]]]", [sample("1 5,2 6,3 7,4 8;1 3,2 4")]],
  ["points with a pressure", '{"strokes":[[[1,2,7,0.5],[3,4,7,0.6]]]}', [sample("1 2 7,3 4 7")]],
  ["points with a running time", '{"strokes":[[[1,2,0,300],[3,4,16,280]]]}', [sample("1 2 0,3 4 16")]],
  ["a decomposed label", '{"label":" \u1112\u1161\u11ab ","strokes":[]}', [{ label: "한", strokes: [] }]],
])("reads %s", async (_name, text, samples) => {
  expect(await entriesOf(text)).toEqual(samples);
});

test.each([
  ['{"strokes":[[[1,2],', /not valid JSON/],
  ['{"strokes":[[[1,2]]}', /not valid JSON/],
  ['{"label":"a', /not valid JSON/],
  ["# a remark", /not valid JSON/],
  [`${ONE} x`, /not valid JSON/],
  ['{"strokes":[[[1,null]]]}', /stroke 1, point 1: y is null/],
  ['{"strokes":[[[1,""]]]}', /y is ""/],
  ['{"strokes":[[[1,"1,5"]]]}', /y is "1,5"/],
  ['{"strokes":[[1,2],[3,4]]}', /a point is \[x, y\]/],
  ['{"points":[]}', /needs "strokes"/],
  ['{"drawing":[[[1,2],[3]]]}', /2 x values and 1 y/],
  ['{"strokes":[[[10,30,60,90],[50,50,50,50]],[[50,50,50,50],[10,30,60,90]]]}', /cannot tell.*under "drawing"/],
  ['{"strokes":[[[10,30,60,90],[70,70,70,70],[0,9,18,27]]]}', /cannot tell.*under "drawing"/],
  ['{"strokes":[[[0.1,0.3,0.6,0.9],[0.5,0.5,0.5,0.5]]]}', /cannot tell.*under "drawing"/],
  ["[[[1,2,3,4],[5,6,7,8]]]", /cannot tell \[xs, ys\] from points/],
])("the bad line %s keeps its place, first or later", async (line, message) => {
  const fault = (number) => expect.stringMatching(new RegExp(`^line ${number}: .*${message.source}`));
  expect(await entriesOf([line, ONE, line, ONE].join("\n"))).toEqual([fault(1), INK, fault(3), INK]);
});

test("a bad item of a pretty-printed array keeps its place", async () => {
  const text = JSON.stringify([INK, sample("5 6"), INK], null, 2).replace("5", "NaN");
  expect(await entriesOf(text)).toEqual([INK, expect.stringMatching(/^line 16, item 2: not valid JSON/), INK]);
});

test("an array that is cut short gives its whole items", async () => {
  expect(await entriesOf(`[${ONE},\n${ONE},`)).toEqual([INK, INK, "line 2: the file ends inside an array"]);
});
