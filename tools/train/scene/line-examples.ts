// Examples for the line reader: a line among its neighbours, photographed, and sampled as a detector's guess would sample it.

import { NO_CHARACTER } from "../../../host/print/characters.js";
import type { Pixels } from "../../../host/print/image.js";
import { loadScene, type SceneKernel } from "../../../host/print/scene/kernel.js";
import { EM_POINTS, type Slice, sampleRibbon } from "../../../host/print/scene/ribbon.js";
import type { Random } from "../../common/random.js";
import type { SpacedGlyph } from "../print/samples.js";
import { labelOf } from "./alphabet.js";
import { addClutter, paintBackground } from "./backgrounds.js";
import { photograph } from "./camera.js";
import { colourNear, mixed, randomColour } from "./colours.js";
import { paintLettering, randomSetting, type SetGlyph, type Setting, type Surface, setLine } from "./lettering.js";
import { barOf, maskFor, type Plane, paint, stretch, toPixels } from "./picture.js";
import { randomShape } from "./shapes.js";
import { compose, type Voice, type Wording } from "./wording.js";

export const EXAMPLE_SLICES = 256;
/** The ems that an example holds. */
const LENGTH = EXAMPLE_SLICES / EM_POINTS;

/** A line that lies in the kernel's ribbon. */
export interface LineExample {
  slices: number;
  /** In slices, with labels for characters. A label is empty if it cannot be told. */
  glyphs: SetGlyph[];
  /** For a slice, how far across from the ribbon's middle the line's lies, in the ribbon's ems. */
  offsetAt(slice: number): number;
  /** The natural log of the line's em over the ribbon's. */
  logSize: number;
}

/** Lines above and below, or ruby, of which the ribbon may catch the edge. */
function addNeighbours(mask: Plane, voice: Voice, surface: Surface, setting: Setting, random: Random): void {
  // The same few characters over again, as drawing a glyph for the first time is slow.
  const few = { ...voice, characters: voice.characters.slice(0, 60) };
  for (const side of [-1, 1]) {
    if (!random.chance(0.3)) continue;
    const scale = random.chance(0.35) ? 0.45 : 1;
    const [shift, offset] = [random.between(-1, 3), side * (0.5 + scale / 2 + random.between(-0.05, 0.22))];
    const beside: Surface = (along, across) => surface(shift + scale * along, offset + scale * across);
    setLine(mask, compose(few, LENGTH, random), beside, LENGTH, setting, random);
  }
}

/** Underlines, the rules of a table, and icons at the line's ends. */
function addFurniture(mask: Plane, set: readonly SetGlyph[], surface: Surface, size: number, random: Random): void {
  const [start, end] = [set[0]?.start ?? 0, set.at(-1)?.end ?? 0];
  const weight = Math.max(0.8, size * random.between(0.03, 0.09));
  for (const side of [-1, 1]) {
    const across = side * random.between(0.44, 0.7);
    if (random.chance(side > 0 ? 0.1 : 0.05))
      stretch(mask, barOf(surface(-2, across), surface(end + 1, across), weight));
    const along = (side > 0 ? end : start) + side * random.between(0.12, 0.6);
    const kind = random.pick(["rule", "icon", ...Array(8).fill("nothing")]);
    if (kind === "rule") stretch(mask, barOf(surface(along, -2), surface(along, 2), weight));
    else if (kind === "icon") {
      const width = random.between(0.8, 1.6);
      stretch(mask, barOf(surface(along, 0), surface(along + side * width, 0), width * size), randomShape(random));
    }
  }
}

export interface LineOptions {
  isVertical: boolean;
  /** What the line says. By default it is random, and may be short, absent or turned the wrong way. */
  text?: { voice: Voice; glyphs: SpacedGlyph[] };
}

/** How the ribbon strays from the line, as a detector's guess does. */
function randomSampling(isRough: boolean, random: Random) {
  const error = isRough ? 2.2 : 1;
  const [offset, slope, bend] = [0.04, 0.03, 0.02].map((deviation) => random.normal(error * deviation));
  const shear = random.chance(0.65) ? random.normal(0.03) : random.normal(0.17);
  const offsetAt = (slice: number): number => {
    const place = (2 * slice) / EXAMPLE_SLICES - 1;
    return offset + slope * place + bend * Math.sin(4 * place);
  };
  return { logSize: random.normal(error * 0.07), shear, offsetAt };
}

export class LineMaker {
  constructor(
    private readonly kernel: SceneKernel,
    private readonly wording: Wording,
    private readonly photographs: readonly Pixels[],
  ) {}

  example({ isVertical, text }: LineOptions, random: Random): LineExample {
    const oddity = text ? "none" : (["none", "short", "blank", "turned"] as const)[random.weighted([75, 16, 4.5, 4.5])];
    // A line of the other direction is one that has been turned a quarter.
    const isCrossed = oddity === "turned" && random.chance(0.6);
    const voice = text?.voice ?? this.wording.voice(isVertical !== isCrossed, random);
    const size = [random.between(8.5, 13), random.between(13, 20), random.between(20, 32)][
      random.weighted([text ? 0.3 : 2, 3.5, 4.5])
    ];
    const { logSize, shear, offsetAt } = randomSampling(!text && random.chance(0.15), random);
    const step = size / Math.exp(logSize) / EM_POINTS;
    const [width, height] = [Math.ceil(step * EXAMPLE_SLICES), Math.ceil(1.7 * size)];
    const { picture, busyness } = paintBackground(
      [width, height],
      size,
      oddity === "blank" ? 0 : size < 14 ? 0.8 : 0.6,
      this.photographs,
      random,
    );

    const indent =
      oddity === "short" || text || random.chance(0.6) ? random.between(0.15, 1) : random.between(-0.6, 0.1);
    const surface: Surface = (along, across) => [size * (indent + along), height / 2 + size * across];
    const setting = randomSetting(voice.isVertical, random);
    const most = oddity === "short" ? random.between(0.5, 5) : width / size + (text ? -indent : 0.5);
    const mask = maskFor(picture);
    const glyphs = oddity === "blank" ? [] : (text?.glyphs ?? compose(voice, LENGTH / setting.aspect + 1, random));
    const set = setLine(mask, glyphs, surface, most, setting, random);
    addNeighbours(mask, voice, surface, setting, random);
    addFurniture(mask, set, surface, size, random);
    const ground = colourNear(picture, [width / 2, height / 2], width / 5, random);
    const ink = paintLettering(picture, mask, size, { ground, busyness }, random);
    if (random.chance(0.06)) this.overprint(picture, voice, size, mixed(ink, randomColour(random), 0.8), random);
    if (random.chance(0.04)) addClutter(picture, size / 3, random.between(0.3, 0.8), random);
    loadScene(this.kernel, toPixels(photograph(picture, size, random)));

    const length = (size * (indent + (set.at(-1)?.end ?? LENGTH) + random.between(0.2, 1.2))) / step;
    const slices = Math.min(4 * Math.ceil(length / 4), EXAMPLE_SLICES);
    const isTurned = oddity === "turned";
    const isBackward = isTurned && (!isCrossed || random.chance(0.5));
    // Upside down both axes are reversed; turned a quarter, one of them.
    const dy = isTurned && !(isCrossed && isBackward) ? -step : step;
    const ribbon = Array.from({ length: slices }, (_, i): Slice => {
      const y = height / 2 - dy * EM_POINTS * offsetAt(i);
      return { x: step * (isBackward ? slices - i - 0.5 : i + 0.5), y, dx: shear * step, dy };
    });
    sampleRibbon(this.kernel, ribbon);
    const placed = set.map(({ character, start, end, isSpaced }): SetGlyph => {
      const [from, to] = [start, end].map((along) => (size * (indent + along)) / step);
      if (!isTurned) return { character: labelOf(character, isVertical), start: from, end: to, isSpaced };
      // Letters and marks may be other characters when they are turned.
      const label = /[ぁ-ヶ\u3400-\u9fff가-힣]/.test(character) ? NO_CHARACTER : "";
      return {
        character: label,
        start: isBackward ? slices - to : from,
        end: isBackward ? slices - from : to,
        isSpaced,
      };
    });
    return { slices, glyphs: placed, offsetAt, logSize };
  }

  /** A seal or a watermark across the line. */
  private overprint(
    picture: Plane,
    voice: Voice,
    size: number,
    colour: readonly [number, number, number],
    random: Random,
  ): void {
    const mask = maskFor(picture);
    const [em, angle, x] = [size * random.between(0.8, 1.6), random.normal(0.6), random.between(0, picture.width / 2)];
    const [cosine, sine] = [em * Math.cos(angle), em * Math.sin(angle)];
    const surface: Surface = (along, across) => [
      x + along * cosine - across * sine,
      picture.height / 2 + (along - 2) * sine + across * cosine,
    ];
    setLine(
      mask,
      compose({ ...voice, characters: voice.characters.slice(0, 60) }, 5, random),
      surface,
      5,
      randomSetting(false, random),
      random,
    );
    paint(picture, mask, colour, random.between(0.2, 0.65));
  }
}
