import type { Random } from "../../common/random.js";
import type { Colour, Plane, Point } from "./picture.js";

export const lumaOf = ([red, green, blue]: Colour): number => 0.3 * red + 0.59 * green + 0.11 * blue;

export const mixed = (a: Colour, b: Colour, share: number): Colour => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
  a[2] + share * (b[2] - a[2]),
];

/** Mostly near white or near black, as paper and ink are. */
export function randomColour(random: Random): Colour {
  const vivid: Colour = [random.below(256), random.below(256), random.below(256)];
  const grey = [random.between(215, 255), random.between(0, 50), random.between(60, 215), -1][
    random.weighted([4, 2.5, 1.5, 3])
  ];
  return grey < 0 ? vivid : mixed([grey, grey, grey], vivid, random.chance(0.5) ? 0 : random.between(0, 0.25));
}

/** A colour that can be told from another: by its brightness or, now and then, by its hue alone. */
export function colourAgainst(ground: Colour, random: Random, least = random.chance(0.25) ? 35 : 90): Colour {
  for (;;) {
    const colour = randomColour(random);
    if (Math.abs(lumaOf(colour) - lumaOf(ground)) > least) return colour;
    if (Math.hypot(...colour.map((value, i) => value - ground[i])) > 150 && random.chance(0.3)) return colour;
  }
}

/** The mean of a few pixels round a point. */
export function colourNear({ width, height, data }: Plane, [x, y]: Point, reach: number, random: Random): Colour {
  const sum: [number, number, number] = [0, 0, 0];
  for (let i = 0; i < 16; i++) {
    const within = (value: number, size: number) =>
      Math.max(0, Math.min(Math.round(value + random.normal(reach)), size - 1));
    const at = 3 * (within(y, height) * width + within(x, width));
    for (let channel = 0; channel < 3; channel++) sum[channel] += data[at + channel] / 16;
  }
  return sum;
}
