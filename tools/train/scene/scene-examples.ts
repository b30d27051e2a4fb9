// Examples for the detector: signs, paragraphs, lists and tables at any angle, among things that are not writing.

import type { Pixels } from "../../../host/print/image.js";
import type { Random } from "../../common/random.js";
import { addClutter, paintBackground } from "./backgrounds.js";
import { photograph } from "./camera.js";
import { colourNear, mixed, randomColour } from "./colours.js";
import { paintLettering, randomSetting, type Surface, setLine } from "./lettering.js";
import { barOf, maskFor, type Plane, type Point, paint, stretch, toPixels } from "./picture.js";
import { randomShape } from "./shapes.js";
import { compose, type Wording } from "./wording.js";

export const SCENE_SIDE = 192;

/** A line's middle from end to end, as points with the em there, all in pixels. */
export type Spine = { x: number; y: number; size: number }[];

export interface SceneExample {
  pixels: Pixels;
  lines: Spine[];
}

function spineOf(surface: Surface, start: number, end: number): Spine {
  const pieces = Math.ceil((end - start) / 3);
  return Array.from({ length: pieces + 1 }, (_, i) => {
    const along = start + ((end - start) * i) / pieces;
    const [[x, y], [x0, y0], [x1, y1]] = [0, -0.5, 0.5].map((across) => surface(along, across));
    return { x, y, size: Math.hypot(x1 - x0, y1 - y0) };
  });
}

/** A sheet of so many ems that is turned, leaning, bent and seen in perspective, with its middle at a point. */
function randomSurface(
  [x, y]: Point,
  [length, depth]: Point,
  size: number,
  isVertical: boolean,
  random: Random,
): Surface {
  const angle = [0, random.normal(0.1), Math.PI / 2 + random.normal(0.03), random.between(0, Math.PI)][
    random.weighted([4, 3, 0.7, 2.3])
  ];
  const [cosine, sine] = [size * Math.cos(angle), size * Math.sin(angle)];
  const warp = angle !== 0 && random.chance(0.5) ? size / SCENE_SIDE : 0;
  const [recession, pitch, bend] = [0.25, 0.15, 0.2].map((deviation) => random.normal(deviation * warp));
  const shear = random.chance(0.3) ? random.normal(0.17) : 0;
  return (along, across) => {
    const [u, v] = [along - length / 2, across - depth / 2];
    const distance = Math.max(1 + recession * u + pitch * v, 0.4);
    const [a, b] = [(u + shear * v) / distance, (v + bend * u * u) / distance];
    const [right, down] = isVertical ? [b, a] : [a, b];
    return [x + right * cosine - down * sine, y + right * sine + down * cosine];
  };
}

const moved =
  (surface: Surface, along: number, across: number, scale = 1): Surface =>
  (u, v) =>
    surface(along + scale * u, across + scale * v);

class Scene {
  readonly lines: Spine[] = [];
  /** Where writing or a panel already is. */
  private readonly taken: Plane;

  constructor(
    private readonly picture: Plane,
    private readonly busyness: number,
    private readonly wording: Wording,
    private readonly random: Random,
  ) {
    this.taken = maskFor(picture);
  }

  private isFree(surface: Surface, length: number, depth: number): boolean {
    for (let along = 0; along <= length; along += 0.25) {
      for (let across = 0; across <= depth; across += 0.25) {
        const [x, y] = surface(along, across).map(Math.round);
        if (x >= 0 && x < SCENE_SIDE && this.taken.data[y * SCENE_SIDE + x] > 0) return false;
      }
    }
    return true;
  }

  /** Fills a rectangle of a surface in strips, which follow its bend. */
  private fill(mask: Plane, surface: Surface, [left, top, right, bottom]: number[]): void {
    for (let along = left; along < right; along += 2) {
      stretch(mask, [surface(along, top), surface(Math.min(along + 2.3, right), top), surface(along, bottom)]);
    }
  }

  /** Adds a line, a paragraph, a list or a table, unless it would cover another. */
  addBlock(size: number): void {
    const { picture, random } = this;
    const voice = this.wording.voice(random.chance(0.24), random);
    const setting = randomSetting(voice.isVertical, random);
    const room = Math.min(SCENE_SIDE / size, 20);
    const rows = size > 4 && random.chance(0.3) ? 1 : 2 + random.below(Math.min(room / 1.4, 9));
    const cells = !voice.isVertical && rows > 1 && room > 6 && random.chance(0.25) ? 2 + random.below(3) : 1;
    const length =
      random.chance(0.2) && cells === 1 ? random.between(0.9, 3) : random.between(0.45, 1.25) * Math.max(room, 3);
    const hasRuby = voice.script === "kana" && size > 13 && random.chance(0.3);
    const leading =
      Math.max(setting.tracking, 0) + (hasRuby ? random.between(1.5, 1.9) : 1.05 + 1.1 * random.next() ** 2);
    const depth = (rows - 1) * leading + 1;
    const middle: Point = [random.between(0.15, 0.85) * SCENE_SIDE, random.between(0.1, 0.9) * SCENE_SIDE];
    const surface = randomSurface(middle, [length, depth], size, voice.isVertical, random);
    if (!this.isFree(surface, length, depth)) return;
    const margin = random.between(0.05, 0.9);
    const bounds = [-margin, -margin, length + margin, depth + margin];
    this.fill(this.taken, surface, bounds);
    let [ground, busyness] = [colourNear(picture, middle, 1.5 * size, random), this.busyness];
    if (random.chance(busyness > 0.6 ? 0.55 : 0.25)) {
      const panel = maskFor(picture);
      this.fill(panel, surface, bounds);
      [ground, busyness] = [randomColour(random), 0];
      paint(picture, panel, ground);
    }

    const [mask, rules] = [maskFor(picture), maskFor(picture)];
    const weight = Math.max(0.8, size * random.between(0.03, 0.1));
    const rule = (from: Point, to: Point) => stretch(rules, barOf(surface(...from), surface(...to), weight));
    const [isRuled, hasIcons, alignment] = [
      random.chance(cells > 1 ? 0.6 : 0.12),
      random.chance(0.12),
      random.pick([0, 0, 0.5, 1]),
    ];
    // Cells are parted by more than a line may hold between two words.
    const gap =
      cells > 1 ? (isRuled ? random.between(0.9, 1.8) : random.between(1.4, 2.2)) + Math.max(setting.tracking, 0) : 0;
    const cellLength = Math.max((length + gap) / cells - gap, 0.9);
    for (let row = 0; row < rows; row++) {
      const across = 0.5 + row * leading;
      for (let cell = 0; cell < cells; cell++) {
        const most = cellLength * (random.chance(cells > 1 ? 0.7 : 0.35) ? random.between(0.1, 1) : 1);
        const start = cell * (cellLength + gap) + alignment * (cellLength - most);
        const line = moved(surface, start, across);
        const words = cells > 1 && random.chance(0.45) ? { ...voice, script: "latin" as const } : voice;
        const set = setLine(mask, compose(words, most / setting.aspect + 1, random), line, most, setting, random);
        if (set.length > 0) this.lines.push(spineOf(line, set[0].start, set[set.length - 1].end));
        if (isRuled && cells > 1)
          rule(
            [(cell + 1) * (cellLength + gap) - gap / 2, across - leading / 2],
            [(cell + 1) * (cellLength + gap) - gap / 2, across + leading / 2],
          );
        for (const { character, start: at } of hasRuby ? set : []) {
          if (character < "\u3400" || random.chance(0.3)) continue;
          const ruby = moved(line, at, voice.isVertical ? 0.74 : -0.74, 0.46);
          setLine(
            mask,
            compose({ ...voice, characters: [..."あいうかきしたとなのはまらりんょ"] }, 2, random),
            ruby,
            2.2,
            setting,
            random,
          );
        }
        if (hasIcons && cell === 0)
          stretch(rules, barOf(line(-1.4, 0), line(-0.3, 0), 1.1 * size), randomShape(random));
      }
      const below = across + (cells > 1 ? leading / 2 : 0.52);
      for (let along = -0.5; isRuled && along < length; along += 3)
        rule([along, below], [Math.min(along + 3, length + 0.5), below]);
    }
    const ink = paintLettering(picture, mask, size, { ground, busyness }, random);
    if (isRuled || hasIcons)
      paint(picture, rules, random.chance(0.6) ? ink : randomColour(random), random.between(0.3, 1));
  }

  /** A pale watermark across the writing, or a round red seal on it. Neither is to be read. */
  overprint(size: number): void {
    const { picture, random } = this;
    const mask = maskFor(picture);
    const [voice, setting] = [this.wording.voice(false, random), randomSetting(false, random)];
    const [x, y] = [random.below(SCENE_SIDE), random.below(SCENE_SIDE)];
    if (random.chance(0.5)) {
      const radius = size * random.between(2, 3.5);
      const ring: Surface = (along, across) => {
        const [angle, reach] = [(along * size) / radius + 2.5, radius - across * size];
        return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
      };
      setLine(mask, compose(voice, 14, random), ring, (4.5 * radius) / size, setting, random);
      for (let along = 0; along < (6.3 * radius) / size; along += 0.6)
        stretch(mask, barOf(ring(along, -0.8), ring(along + 0.6, -0.8), size / 7));
      stretch(mask, barOf([x - size, y], [x + size, y], 2 * size), randomShape(random));
      paint(picture, mask, mixed([220, 30, 40], randomColour(random), 0.2), random.between(0.6, 0.95));
      return;
    }
    const [angle, em] = [random.between(0.3, 0.8) * random.pick([1, -1]), size * random.between(0.8, 1.8)];
    const [cosine, sine] = [em * Math.cos(angle), em * Math.sin(angle)];
    const slope: Surface = (along, across) => [x + along * cosine - across * sine, y + along * sine + across * cosine];
    for (const across of [-3.5, 0, 3.5])
      setLine(mask, compose(voice, 16, random), moved(slope, -8, across), 16, setting, random);
    paint(picture, mask, [128, 128, 128], random.between(0.2, 0.5));
  }
}

/** In pixels: mostly the sizes that a level answers for, and some that it must leave to others. */
const randomSize = (random: Random): number =>
  [8.5 * 2 ** random.between(0, 2), random.between(34, 110), 2 ** random.between(0, 3)][random.weighted([7, 1, 2])];

/** Flat colour round a rectangle, as at the coarse levels of a pyramid, where the whole image is small. */
function addSurround(picture: Plane, random: Random): void {
  const mask = maskFor(picture);
  const [x, y, width, height] = [0, 0, 8, 8].map((least) => random.between(least, 130));
  stretch(mask, barOf([x, y], [x + width, y], height));
  for (let at = 0; at < mask.data.length; at++) mask.data[at] = 1 - mask.data[at];
  paint(picture, mask, random.chance(0.5) ? colourNear(picture, [x, y], 30, random) : randomColour(random));
}

export function sceneExample(wording: Wording, photographs: readonly Pixels[], random: Random): SceneExample {
  const first = randomSize(random);
  const { picture, busyness } = paintBackground(
    [SCENE_SIDE, SCENE_SIDE],
    Math.max(first, 12),
    0.3,
    photographs,
    random,
  );
  if (random.chance(0.3)) addClutter(picture, randomSize(random), 1, random);
  if (random.chance(0.12)) addSurround(picture, random);
  const scene = new Scene(picture, busyness, wording, random);
  const sizes = [first, ...Array.from({ length: 1 + random.below(9) }, () => randomSize(random))];
  for (const size of random.chance(0.12) ? [] : sizes) scene.addBlock(size);
  if (first > 9 && scene.lines.length > 3 && busyness < 0.3 && random.chance(0.25))
    scene.overprint(Math.min(first, 30));
  return {
    pixels: toPixels(
      photograph(picture, Math.max(Math.min(first, ...scene.lines.map(([{ size }]) => size)), 9), random),
    ),
    lines: scene.lines,
  };
}
