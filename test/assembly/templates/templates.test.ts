import { describe, expect, test } from "vitest";
import { instantiatePrintKernel } from "../../../host/print/kernel.js";
import { describeGlyph } from "../../../host/print/templates/kernel.js";
import { Random } from "../../../tools/common/random.js";
import { LearnedTemplates } from "../../../tools/train/print/templates/learned-templates.js";
import { loadTemplates } from "../../../tools/train/print/templates/loaded-matcher.js";
import { crossingCodes, nearest, strokeCodes, toMatrix } from "./reference.js";

/** The paper's Figure 2 (本) as transcribed, with rows that run too long cut to 24 dots. */
const FIGURE_2 = `
........................
...........###..........
...........##...........
...........##...........
...........##...........
...........##........##.
.#######################
...........###..........
.........#####..........
.........###.#..........
........##.##.##........
........##.##..#........
.......##..##...#.......
......##...##...##......
.....##....##....##.....
....##.....##....#####..
...##......##.....#####.
...#..###########..###..
.##........##.......#...
...........##...........
...........##...........
...........##...........
...........##...........
........................`;

const FIGURE_4 = `
 1  1  1  2  2  1  1  1
 1  1  1  2  2  1  8  8
 8  8  8 32 32  8  8  8
 1  1 16  2  2  4  1  1
 1 16 16  2  2  4  4  1
 1 16  8  2  2  8  4  8
16  1  1  2  2  1  2  1
 1  1  1  2  2  1  1  1`
  .trim()
  .split(/\s+/)
  .map(Number);

const dotsOf = (picture) =>
  picture
    .trim()
    .split("\n")
    .map((row) => [...row].map((dot) => Number(dot === "#")));
const filled = (width, height, isInk) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => Number(isInk(x, y))));

/** Strokes of any direction and thickness, with some specks. */
function scribble(random) {
  const [width, height] = [1 + random.below(128), 1 + random.below(128)];
  const bars = Array.from({ length: 1 + random.below(9) }, () => ({
    centre: [random.below(width), random.below(height)],
    angle: random.chance(0.7) ? (random.below(4) * Math.PI) / 4 : random.between(0, Math.PI),
    size: [random.between(3, 70), random.between(0.6, 5)],
  }));
  const specks = random.pick([0, 0, 0.01]);
  const covers = ({ centre, angle, size }, x, y) => {
    const [dx, dy, cos, sin] = [x - centre[0], y - centre[1], Math.cos(angle), Math.sin(angle)];
    return Math.abs(dx * cos + dy * sin) < size[0] && Math.abs(dy * cos - dx * sin) < size[1];
  };
  return filled(width, height, (x, y) => random.chance(specks) || bars.some((bar) => covers(bar, x, y)));
}

const labelOf = (index) => String.fromCodePoint(0x20000 + index);

describe.each([true, false])("simd: %s", async (simd) => {
  const { kernel } = await instantiatePrintKernel({ simd });
  const asArguments = (rows) => [Uint8Array.from(rows.flat()), rows[0].length, rows.length];
  const codesOf = (rows, trim = true) => [...describeGlyph(kernel, ...asArguments(rows), trim)];

  function matcherOf(templates) {
    const learned = new LearnedTemplates(templates.map((_, i) => labelOf(i)));
    for (const [i, codes] of templates.entries()) learned.learn(labelOf(i), codes);
    return loadTemplates(kernel, learned.toBytes());
  }

  describe("Figure 2 gives Figure 4", () => {
    const differences = (rows) =>
      codesOf(rows, false)
        .slice(8)
        .flatMap((code, cell) => (code === FIGURE_4[cell] ? [] : [`${cell >> 3},${cell & 7}`]));

    test("but for cells that the damaged rows 5 and 9 pass through", () => {
      expect(["1,6", "1,7", "2,4", "3,5"]).toEqual(expect.arrayContaining(differences(dotsOf(FIGURE_2))));
    });

    test("but for the serif's cells, once the stem's lost dot is put back", () => {
      const rows = dotsOf(FIGURE_2).with(9, dotsOf(".........####.#.........")[0]);
      expect(["1,6", "1,7"]).toEqual(expect.arrayContaining(differences(rows)));
    });
  });

  test.each([
    ["vertical", (x) => x < 2, 0b00010],
    ["135°", (x, y) => Math.abs(x - y) < 2, 0b00100],
    ["horizontal", (_, y) => y < 2, 0b01000],
    ["45°", (x, y) => Math.abs(x + y - 63) < 2, 0b10000],
  ])("a %s stroke has Table 1's code", (_, isInk, code) => {
    expect(new Set(codesOf(filled(64, 64, isInk), false).slice(8))).toEqual(new Set([1, code]));
  });

  test("strokes cross only where both are longer than half the side", () => {
    const corner = (across, down) => filled(64, 64, (x, y) => (y === 0 && x < across) || (x === 0 && y < down));
    expect([corner(33, 33), corner(40, 32), corner(32, 40)].map((rows) => codesOf(rows, false)[8])).toEqual([32, 8, 2]);
  });

  test("三 has three crossings down, few across, and three parts", () => {
    const [three, few] = [0b0011_0000, 0b1];
    const bars = filled(64, 64, (_, y) => y % 30 < 4);
    expect(codesOf(bars).slice(0, 8)).toEqual([three, few, few, few, three, three, 0b100, 0b1]);
  });

  test("the codes of any bitmap are the reference's", () => {
    const random = new Random(1);
    const edges = [
      filled(1, 1, () => 1),
      filled(128, 128, () => 1),
      filled(128, 1, () => 1),
      filled(64, 64, (x, y) => (x + y) & 1),
    ];
    for (const rows of [...edges, ...Array.from({ length: 40 }, () => scribble(random))]) {
      const matrix = toMatrix(rows);
      expect(codesOf(rows)).toEqual([...crossingCodes(matrix), ...strokeCodes(matrix)]);
    }
  });

  test.each([0, 1, 7, 403])("matches among %i templates are the reference's", (count) => {
    const random = new Random(count);
    for (let round = 0; round < 10; round++) {
      const rows = scribble(random);
      const codes = codesOf(rows);
      const mutate = (code, k) => (random.chance(k < 8 ? 0.2 : 0.05) ? ~code & 255 : code | random.below(256));
      const templates = Array.from({ length: count }, () => codes.map(mutate));
      const found = matcherOf(templates).match(...asArguments(rows));
      expect(found.map(({ text, distance }) => [text, distance])).toEqual(
        nearest(codes, templates).map(([i, distance]) => [labelOf(i), distance]),
      );
    }
  });

  test("the sieve passes one wrong code and not two, and a tie goes to the commoner character", () => {
    const rows = dotsOf(FIGURE_2);
    const wrongAt = (...places) => codesOf(rows).map((code, k) => (places.includes(k) ? ~code & 255 : code));
    const found = matcherOf([wrongAt(0, 7), wrongAt(20), wrongAt(3), wrongAt()]).match(...asArguments(rows));
    expect(found.map(({ text }) => text)).toEqual([2, 3, 1].map(labelOf));
    expect(found[0].score).toBe(found[1].score);
    expect(found[2].score).toBeLessThan(found[1].score);
    expect(found[0].score + found[1].score + found[2].score).toBeCloseTo(1);
  });

  test("a template merged from two fonts is at no distance from either", () => {
    const random = new Random(2);
    const fonts = [scribble(random), scribble(random)];
    const learned = new LearnedTemplates(["無", "本"]);
    for (const rows of fonts) learned.learn("本", codesOf(rows));
    expect(learned.toBytes()).toHaveLength(72 + 4);
    const matcher = loadTemplates(kernel, learned.toBytes());
    for (const rows of fonts)
      expect(matcher.match(...asArguments(rows))).toEqual([{ text: "本", score: 1, distance: 0 }]);
  });

  test("a blank glyph has no candidates, and a broken section is refused", () => {
    expect(matcherOf([Array(72).fill(255)]).match(new Uint8Array(400), 20, 20)).toEqual([]);
    expect(() => loadTemplates(kernel, new Uint8Array(75))).toThrow(/TMPL ends in mid-template/);
    expect(() => loadTemplates(kernel, new Uint8Array(76).fill(255))).toThrow(/no character/);
  });
});
