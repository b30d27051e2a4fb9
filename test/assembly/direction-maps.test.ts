import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { between, distance, lengthOf, resample } from "../../tools/data/shapes/geometry.js";
import { range } from "../../tools/data/shapes/shape.js";
import { directionMaps } from "../../tools/train/pen/maps.js";
import { TEN, textbook } from "../support/ink.js";
import { BUILDS } from "../support/packs.js";

/** Moments by brute force, from many evenly spaced points. */
function normalize(strokes) {
  const samples = strokes.flatMap((stroke) => {
    const points = resample(stroke, lengthOf(stroke) / 2000);
    return points.slice(1).map((point, i) => ({ at: between(points[i], point, 0.5), weight: lengthOf(stroke) }));
  });
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  const mean = (of) => samples.reduce((sum, { at, weight }) => sum + weight * of(at), 0) / total;
  const centre = [0, 1].map((axis) => mean((at) => at[axis]));
  const sides = [0, 1].map((axis) => 4.2 * Math.sqrt(mean((at) => (at[axis] - centre[axis]) ** 2)));
  const kept = Math.sqrt(Math.sin((Math.PI / 2) * (Math.min(...sides) / Math.max(...sides))));
  const scales = sides.map((side) => (side === Math.max(...sides) ? 1 : kept) / side);
  return strokes.map((stroke) =>
    stroke.map((point) => point.map((value, axis) => (value - centre[axis]) * scales[axis])),
  );
}

const smooth = (line) =>
  line.map((point, i) =>
    line[i - 1] && line[i + 1] ? between(point, between(line[i - 1], line[i + 1], 0.5), 0.5) : point,
  );

function referenceMaps(ink) {
  const sums = new Float64Array(16 * 16 * 16);
  function draw(from, to, firstChannel) {
    const middle = between(from, to, 0.5);
    if (middle.some((value) => Math.abs(value) > 0.58)) return;
    const [x, y] = middle.map((value) => Math.min(15, Math.max(0, 16 * value + 7.5)));
    // The law of sines splits the move between the two directions on either side of it.
    const eighths = (Math.atan2(to[1] - from[1], to[0] - from[0]) / (Math.PI / 4) + 8) % 8;
    const shares = [1 - (eighths % 1), eighths % 1].map((part) => Math.sin((part * Math.PI) / 4) / Math.SQRT1_2);
    for (const cell of range(256)) {
      const nearness = Math.max(0, 1 - Math.abs((cell % 16) - x)) * Math.max(0, 1 - Math.abs((cell >> 4) - y));
      for (const i of [0, 1])
        sums[cell * 16 + firstChannel + ((Math.floor(eighths) + i) % 8)] += nearness * shares[i] * distance(from, to);
    }
  }
  const lines = normalize(ink).map((stroke) => smooth(resample(stroke, 0.025)));
  lines.forEach((line, s) => {
    for (let i = 1; i < line.length; i++) draw(line[i - 1], line[i], 0);
    if (s === 0) return;
    const [from, to] = [lines[s - 1].at(-1), line[0]];
    const pieces = Math.floor(distance(from, to) / 0.025) + 1;
    for (const i of range(pieces)) draw(between(from, to, i / pieces), between(from, to, (i + 1) / pieces), 8);
  });
  return Array.from(sums, (sum) => Math.min(255, 400 * Math.sqrt(sum)));
}

const largestDifference = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));

describe.each(BUILDS)("direction maps, $build", async ({ simd }) => {
  const { kernel } = await instantiateKernel({ simd });
  const maps = (ink, withPenUp = true) => directionMaps(kernel, ink, withPenUp).slice();

  test.each([..."海目心乙"])("%s matches a plain reference", (character) => {
    expect(largestDifference(maps(textbook(character)), referenceMaps(textbook(character)))).toBeLessThan(3);
  });

  test("a line to the east fills channel 0 alone, in the two middle rows", () => {
    const values = maps([
      [
        [0, 5],
        [9, 5],
      ],
    ]);
    const filled = range(4096).filter((i) => values[i] > 0);
    expect(new Set(filled.map((i) => `row ${i >> 8}, channel ${i % 16}`))).toEqual(
      new Set(["row 7, channel 0", "row 8, channel 0"]),
    );
  });

  test("without pen-up moves, stroke order does not show", () => {
    expect(
      largestDifference(maps(textbook("海"), false), maps(textbook("海").toReversed(), false)),
    ).toBeLessThanOrEqual(1);
    expect(largestDifference(maps(textbook("海")), maps(textbook("海").toReversed()))).toBeGreaterThan(50);
  });

  test("a far dot is cleaned away, and the dot of i is not", () => {
    expect(
      largestDifference(
        maps([
          TEN[0],
          [
            [40, -30],
            [40.01, -30],
          ],
          TEN[1],
        ]),
        maps(TEN),
      ),
    ).toBeLessThanOrEqual(2);
    const stem = [
      [0, 4],
      [0, 10],
    ];
    expect(largestDifference(maps([stem, [[0, 0]]]), maps([stem]))).toBeGreaterThan(50);
  });

  test("the kernel itself refuses a coordinate that is not finite, and too many points", () => {
    const address = kernel.reserveInk(2);
    new Float32Array(kernel.memory.buffer, address, 4).set([0, 0, Number.NaN, 1]);
    expect(kernel.prepareInk()).toBe(-11);
    expect(kernel.reserveInk(100_001)).toBe(0);
  });
});

test("both builds draw the same bytes for any ink", async () => {
  const [fast, plain] = await Promise.all(BUILDS.map(instantiateKernel));
  const coordinate = fc.oneof(fc.integer({ min: 0, max: 100 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const ink = fc.array(fc.array(fc.tuple(coordinate, coordinate), { maxLength: 12 }), { maxLength: 8 });
  const same = (strokes) =>
    Buffer.from(directionMaps(fast.kernel, strokes)).equals(directionMaps(plain.kernel, strokes));
  fc.assert(fc.property(ink, same), { seed: 1, numRuns: 500 });
});
