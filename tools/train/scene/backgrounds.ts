// What writing stands on: flat colour, photographs, grain, hatching, and the clutter of a street or a screen.

import { createCanvas, loadImage } from "@napi-rs/canvas";
import { clamp } from "../../../host/core/statistics.js";
import type { Pixels } from "../../../host/print/image.js";
import type { Random } from "../../common/random.js";
import { installDebianPackages } from "../../data/debian.js";
import { mixed, randomColour } from "./colours.js";
import { barOf, blankPicture, type Colour, maskFor, type Plane, type Point, paint, stretch } from "./picture.js";
import { randomShape } from "./shapes.js";

/** Those of the package's photographs that are under CC BY 4.0 or CC0. Its others are share-alike. */
const PHOTOGRAPHS = [
  ..."aitzgorri friends life picosdeeuropa sunset".split(" ").map((name) => `${name}_by_Aitzol_Berasategi`),
  ..."Picture_0B_by_freespace Picture_1A_by_freespace seeding_by_Clements_Engelhardt Wine_by_Jakkub_Mede".split(" "),
];
const WIDTHS = [260, 400, 600, 1000, 1800];

/** Each photograph at several sizes. */
export async function loadPhotographs(): Promise<Pixels[]> {
  installDebianPackages(["lomiri-wallpapers-16.04"]);
  const images = await Promise.all(PHOTOGRAPHS.map((name) => loadImage(`/usr/share/backgrounds/${name}.jpg`)));
  return images.flatMap((image) =>
    WIDTHS.map((width) => {
      const height = Math.round((width * image.height) / image.width);
      const context = createCanvas(width, height).getContext("2d");
      context.imageSmoothingQuality = "high";
      context.drawImage(image, 0, 0, width, height);
      return { width, height, data: context.getImageData(0, 0, width, height).data };
    }),
  );
}

function fill({ data }: Plane, colour: Colour): void {
  data.set(colour);
  for (let done = 3; done < data.length; done *= 2) data.copyWithin(done, 0, done);
}

/** Blends in a crop, perhaps transposed and with its channels exchanged. */
function addPhotograph({ width, height, data }: Plane, photograph: Pixels, share: number, random: Random): void {
  const [across, down] = random.chance(0.7) ? [4, 4 * photograph.width] : [4 * photograph.width, 4];
  const span = width * across + height * down;
  const corner = 4 * random.below(Math.max(photograph.data.length - span, 0) / 4);
  const [red, green, blue] = random.chance(0.5) ? [0, 1, 2] : [random.below(3), random.below(3), random.below(3)];
  const source = photograph.data;
  const contrast = random.chance(0.6) ? 1 : random.between(1, 2.5);
  const toned = Float32Array.from({ length: 256 }, (_, value) => clamp(100 + contrast * (value - 100), 0, 255));
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 3) {
      const from = (corner + x * across + y * down) % source.length;
      data[at] += share * (toned[source[from + red]] - data[at]);
      data[at + 1] += share * (toned[source[from + green]] - data[at + 1]);
      data[at + 2] += share * (toned[source[from + blue]] - data[at + 2]);
    }
  }
}

/** Smooth noise from 0 to 1, whose blotches measure so many pixels across and down. */
export function grainFor(plane: Plane, across: number, down: number, random: Random): Plane {
  const mask = maskFor(plane);
  const columns = Math.ceil(mask.width / across) + 2;
  const knots = new Float32Array(columns * (Math.ceil(mask.height / down) + 2));
  for (let i = 0; i < knots.length; i++) knots[i] = random.next();
  const row = new Float32Array(columns);
  for (let y = 0, at = 0; y < mask.height; y++) {
    const [above, share] = [Math.floor(y / down) * columns, (y / down) % 1];
    for (let i = 0; i < columns; i++)
      row[i] = knots[above + i] + share * (knots[above + columns + i] - knots[above + i]);
    for (let x = 0, place = 0; x < mask.width; x++, place += 1 / across) {
      const i = place | 0;
      mask.data[at++] = row[i] + (place - i) * (row[i + 1] - row[i]);
    }
  }
  return mask;
}

/** Stripes or, crossed, the dots of a screen tone, from 0 to 1. */
export function latticeFor(plane: Plane, period: number, isCrossed: boolean, random: Random): Plane {
  const mask = maskFor(plane);
  const angle = random.chance(0.6) ? random.below(4) * (Math.PI / 4) : random.between(0, Math.PI);
  const [cosine, sine, bias] = [Math.cos(angle) / period, Math.sin(angle) / period, random.between(-1.2, 0.3)];
  const wave = (phase: number) => 4 * Math.abs(phase - Math.floor(phase) - 0.5);
  for (let y = 0, at = 0; y < mask.height; y++) {
    for (let x = 0; x < mask.width; x++) {
      const first = wave(x * cosine + y * sine);
      const value = isCrossed ? (first + wave(y * cosine - x * sine)) / 2 : first;
      mask.data[at++] = Math.max(0, Math.min(1.5 * (value + bias), 1));
    }
  }
  return mask;
}

/** Bars, blocks and shapes of about a size in pixels: alone, or in rows as windows and railings are. */
export function addClutter(picture: Plane, size: number, strength: number, random: Random): void {
  const mask = maskFor(picture);
  const lean = random.chance(0.6) ? random.normal(0.05) : undefined;
  for (let count = 1 + random.below(6); count > 0; count--) {
    const angle = lean === undefined ? random.between(0, Math.PI) : lean + (random.below(2) * Math.PI) / 2;
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const kind = random.below(3);
    const length = size * (kind === 0 ? random.between(1, 10) : random.between(0.3, 2.5));
    const thickness = kind === 0 ? size * random.between(0.03, 0.15) : length * random.between(0.6, 1.3);
    const shape = kind === 2 ? randomShape(random) : undefined;
    const pitch = thickness + size * random.between(0.15, 1);
    const [x, y] = [random.between(-length / 2, picture.width), random.between(-size, picture.height)];
    for (let copy = random.chance(0.3) ? random.below(9) : 0; copy >= 0; copy--) {
      const start: Point = [x - copy * pitch * sine, y + copy * pitch * cosine];
      stretch(mask, barOf(start, [start[0] + length * cosine, start[1] + length * sine], thickness), shape);
    }
  }
  for (let i = 0; i < mask.data.length; i++) mask.data[i] = Math.min(mask.data[i], 1);
  paint(picture, mask, randomColour(random), strength);
}

export interface Background {
  picture: Plane;
  /** From 0 for flat colour to 1 where plain writing could not be read. */
  busyness: number;
}

/** `size` is that of the writing, in pixels. `plainShare` of backgrounds are flat. */
export function paintBackground(
  [width, height]: Point,
  size: number,
  plainShare: number,
  photographs: readonly Pixels[],
  random: Random,
): Background {
  const picture = blankPicture(width, height);
  const ground = randomColour(random);
  fill(picture, ground);
  if (random.chance(plainShare)) return { picture, busyness: 0 };
  const busyness = size < 12 || random.chance(0.55) ? random.between(0.1, 0.45) : 1;
  const other = mixed(ground, randomColour(random), busyness);
  const kind = random.weighted([5, 2, 1, 2]);
  const blotch = () => Math.max(1, size * 2 ** random.between(-4.5, 1.5));
  if (kind === 0) addPhotograph(picture, random.pick(photographs), busyness, random);
  else if (kind === 1) paint(picture, grainFor(picture, blotch(), blotch(), random), other);
  else if (kind === 2) {
    const period = Math.max(2.2, size * random.between(0.08, 0.35));
    paint(picture, latticeFor(picture, period, random.chance(0.5), random), other);
  }
  if (kind === 3 || random.chance(0.2)) addClutter(picture, size, busyness, random);
  return { picture, busyness };
}
