import { describe, expect, test } from "vitest";
import { entriesOf, sample } from "../../../support/read-ink.js";

const read = (body, options) => entriesOf(`<ink xmlns="http://www.w3.org/2003/InkML">${body}</ink>`, options);
const format = (...channels) =>
  `<traceFormat>${channels.map((each) => `<channel name=${each}/>`).join("")}</traceFormat>`;
const group = (label, body) => `<traceGroup><annotation type="truth">${label}</annotation>${body}</traceGroup>`;
const view = (id) => `<traceView traceDataRef="${id}"/>`;
const affine = (rows, id = "t") =>
  `<canvasTransform xml:id="${id}"><mapping type="affine"><affine>${rows}</affine></mapping></canvasTransform>`;

test.each([
  [`100 200,'10'-5,"2"1,0-1,!50!60`, "100 200,110 195,122 191,134 186,50 60"],
  ["4-7,\n-.5\n 2E-3, #1F - 3,", "4 -7,-0.5 0.002,31 -3"],
  [`1 1,'2 5,* *,!0 *`, "1 1,3 5,5 5,0 5"],
])("the trace %j", async (trace, points) => {
  expect(await read(`<trace>${trace}</trace>`)).toEqual([sample(points)]);
});

test.each([
  ["channels in any order", `${format('"T" units="s"', '"Y"', '"F"', '"X"')}<trace>2 5 9 7</trace>`, "7 5 2000"],
  ["Y that grows upward", `${format('"X"', '"Y" orientation="-ve"')}<trace>1 2</trace>`, "1 -2"],
  ["units that differ", `${format('"X" units="mm"', '"Y" units="cm"')}<trace>1 2</trace>`, "1 20"],
  [
    "intermittent channels",
    `<traceFormat><channel name="X"/><channel name="Y"/><intermittentChannels><channel name="B1" type="boolean"/>
     </intermittentChannels></traceFormat><trace>1 2 T, 3 4, 5 6 ?</trace>`,
    "1 2,3 4,5 6",
  ],
  ["hover", '<trace>1 2</trace><trace type="penUp">9 9</trace><trace>3 4</trace>', "1 2;3 4"],
  [
    "a stroke in pieces",
    '<trace xml:id="a" continuation="begin">1 2</trace><trace continuation="end" priorRef="#a">3 4</trace>',
    "1 2,3 4",
  ],
  [
    "definitions, which are ink only where they are named",
    `<definitions><trace xml:id="a">1 2,3 4,5 6</trace><trace>9 9</trace></definitions><traceView traceDataRef="#a" from="2"/>`,
    "3 4,5 6",
  ],
  [
    "a group's context, and a trace's own",
    `<definitions><context xml:id="a">${format('"Y"', '"X"')}</context><context xml:id="b">${format('"X"', '"Y"', '"F"')}</context></definitions>
     <traceGroup contextRef="#a"><trace>1 2</trace><trace contextRef="#b">3 4 5</trace></traceGroup>`,
    "2 1;3 4",
  ],
  [
    "a canvasTransform that turns Y over",
    `<definitions><context xml:id="c">${affine("1 0 0, 0 -1 100,")}</context></definitions>
     <trace contextRef="#c">45 90,45 10</trace><trace>1 2</trace>`,
    "45 10,45 90;1 2",
  ],
  [
    "a canvasTransform by reference, until the default returns",
    `<definitions>${affine("0 -1 5, 1 0 0")}</definitions><context canvasTransformRef="#t"/><trace>1 2</trace>
     <context canvasTransformRef="#DefaultCanvasTransform"/><trace>1 2</trace>`,
    "3 1;1 2",
  ],
  [
    "a canvasTransform of three channels",
    `<context>${format('"X"', '"Y"', '"F"')}${affine("2 0 0 1, 0 3 0 1, 0 0 1 0")}</context><trace>1 2 9</trace>`,
    "3 7",
  ],
  [
    "a canvas and a mapping that change nothing",
    `<context><canvas>${format('"X"', '"Y"', '"F"')}</canvas><canvasTransform><mapping type="identity"/></canvasTransform></context><trace>1 2</trace>`,
    "1 2",
  ],
  [
    "a part of a part of a trace",
    `<definitions><trace xml:id="a">1 1,2 2,3 3,4 4,5 5</trace><traceView xml:id="v" traceDataRef="#a" from="2" to="4"/></definitions>
     <traceView traceDataRef="#v" from="2"/>`,
    "3 3,4 4",
  ],
  [
    "a part of a part of a group",
    `<definitions><traceGroup xml:id="g"><trace>0 0</trace><trace>1 1,2 2,3 3</trace><trace>4 4,5 5,6 6</trace></traceGroup>
     <traceView xml:id="v" traceDataRef="#g" from="2:2" to="3:2"/></definitions><traceView traceDataRef="#v" from="1:2" to="2"/>`,
    "3 3;4 4,5 5",
  ],
  [
    "OneNote's highlighter",
    `<definitions><brush xml:id="h"><brushProperty name="tip" value="rectangle"/><brushProperty name="transparency" value="127"/></brush></definitions>
     <trace brushRef="#h">9 9</trace><trace>1 2</trace>`,
    "1 2",
  ],
])("%s", async (_name, body, strokes) => {
  expect(await read(body)).toEqual([sample(strokes)]);
});

describe("groups", () => {
  const crohme = `<annotation type="truth">$a+$</annotation><trace id="0">0 0</trace><trace id="1">1 1</trace><trace id="2">2 2</trace>
    ${group("Segmentation", group("a", view(0)) + group("+", view(2) + view(1)))}`;

  test("CROHME's are its symbols, with strokes in the order of writing, or its whole expression", async () => {
    expect(await read(crohme)).toEqual([sample("0 0", "a"), sample("1 1;2 2", "+")]);
    expect(await read(crohme, { unit: "line" })).toEqual([sample("0 0;1 1;2 2", "$a+$")]);
  });

  test("PowerPoint's are its words, or its lines, and its guesses are not labels", async () => {
    const role = (type, body) =>
      `<traceGroup><annotationXML><emma:emma><msink:context type="${type}"/><emma:literal>x</emma:literal></emma:emma></annotationXML>${body}</traceGroup>`;
    const word = (n) => role("inkWord", `<trace>${n} ${n}</trace>`);
    const body = role("writingRegion", role("paragraph", role("line", word(1) + word(2)) + role("line", word(3))));
    expect(await read(body)).toEqual(["1 1", "2 2", "3 3"].map((each) => sample(each)));
    expect(await read(body, { unit: "line" })).toEqual([sample("1 1;2 2"), sample("3 3")]);
  });
});

test.each([
  ["<trace>1 2,3 x</trace>", /point 2: "x" is not a finite number/],
  ["<trace>1 2,3 4 5 6,7 8</trace>", /point 2: has 4 values/],
  [`<trace>1 2,"3"4</trace>`, /difference from nothing/],
  ['<trace contextRef="#none">1 2</trace>', /"#none" is not defined/],
  [view("#none"), /"none", which is not in the file/],
  [`<traceView xml:id="v" traceDataRef="#v"/>`, /in a ring/],
  [
    `<definitions><trace xml:id="a">1 1,2 2,3 3</trace><traceView xml:id="v" traceDataRef="#a" to="2"/></definitions><traceView traceDataRef="#v" to="3"/>`,
    /a view takes 1 to 3 of 2/,
  ],
  ...[
    ['<canvasTransform><mapping type="mathml"><math/></mapping></canvasTransform>', /of type "mathml" is not read/],
    [affine("1 0, 0 1"), /needs a row for X and one for Y/],
    [affine("1 0 x, 0 1 0"), /needs a row for X and one for Y/],
    [format('"X"', '"Y" orientation="-ve"') + affine("1 0 0, 0 -1 9"), /cannot tell whether the canvasTransform/],
  ].map(([context, message]) => [
    `<definitions><context xml:id="c">${context}</context></definitions><trace contextRef="#c">1 2</trace>`,
    message,
  ]),
  ["<trace>1 &nbsp;2</trace>", /never expanded/],
])("the bad group %s keeps its place", async (body, message) => {
  const good = group("a", "<trace>1 2</trace>");
  expect(await read(`${good}\n${group("b", body)}\n${good}`)).toEqual([
    sample("1 2", "a"),
    expect.stringMatching(new RegExp(`^line 2: .*${message.source}`)),
    sample("1 2", "a"),
  ]);
});
