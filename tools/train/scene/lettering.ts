// Sets glyphs along a line on any surface, and paints them plain, outlined, shadowed, raised or worn.

import type { Span } from "../../../host/core/box.js";
import type { Random } from "../../common/random.js";
import type { SpacedGlyph } from "../print/samples.js";
import { EM } from "../print/typefaces.js";
import { verticalGlyph } from "../print/typeset.js";
import { grainFor, latticeFor } from "./backgrounds.js";
import { colourAgainst, lumaOf, mixed, randomColour } from "./colours.js";
import { blurred, type Colour, type Plane, type Point, paint, stretch } from "./picture.js";

/** From ems along a line and across from its middle, to pixels. The glyphs of a vertical line lie transposed in it. */
export type Surface = (along: number, across: number) => Point;

export interface Setting {
  isVertical: boolean;
  /** The widths of glyphs, for 1 as designed: of East Asian ones, and of Latin ones. */
  aspect: number;
  latinAspect: number;
  /** The size of Latin glyphs. */
  latinScale: number;
  /** In ems: added between glyphs, and how far each strays in place and size. */
  tracking: number;
  jitter: number;
}

export function randomSetting(isVertical: boolean, random: Random): Setting {
  const aspect = random.chance(0.55)
    ? 1
    : random.chance(0.9)
      ? 2 ** random.between(-0.8, 0.45)
      : random.between(1.3, 2.2);
  return {
    isVertical,
    aspect: isVertical ? Math.sqrt(aspect) : aspect,
    latinAspect: Math.min(aspect * 2 ** random.normal(0.15), 1.7),
    latinScale: isVertical || random.chance(0.6) ? 1 : random.between(0.55, 1.25),
    tracking: [0, random.between(-0.07, 0.12), random.between(0.1, 0.7)][random.weighted([4, 4, 1.3])],
    jitter: random.chance(0.8) ? 0.006 : random.between(0.01, 0.045),
  };
}

/** A character's ink, in ems along its line. */
export interface SetGlyph extends Span {
  character: string;
  isSpaced: boolean;
}

const isLatin = (character: string): boolean => character < "\u0250";
/** In ems. A narrower gap is no word space. */
const LEAST_SPACE = 0.22;

/** Draws glyphs into a mask from 0 along a surface, until they have passed `most` ems. */
export function setLine(
  mask: Plane,
  glyphs: readonly SpacedGlyph[],
  surface: Surface,
  most: number,
  setting: Setting,
  random: Random,
): SetGlyph[] {
  const { isVertical, tracking, jitter } = setting;
  const set: SetGlyph[] = [];
  let pen = 0;
  for (const { character, glyph: upright, space } of glyphs) {
    const glyph = isVertical ? verticalGlyph(character, upright, EM) : upright;
    const isNarrow = isLatin(character) && !isVertical;
    const size = (isNarrow ? setting.latinScale : 1) / EM;
    const aspect = isNarrow ? setting.latinAspect : setting.aspect;
    if (set.length > 0 && space > 0) pen += aspect * Math.max(space, LEAST_SPACE) + Math.max(tracking, 0);
    const width = aspect * size * glyph.width * (1 + random.normal(1.5 * jitter));
    const height = size * glyph.height * (1 + random.normal(1.5 * jitter));
    const start = pen + aspect * size * glyph.left + random.normal(jitter / 2);
    // Latin glyphs keep their baseline as they grow.
    const top = 0.38 + size * (glyph.top - 0.88 * EM) + random.normal(jitter);
    if (set.length > 0 && start + width > most) break;
    const [lean, rise] = [random.normal(2 * jitter) * height, random.normal(2 * jitter) * width];
    const [left, upper] = [start - lean / 2, top - rise / 2];
    stretch(
      mask,
      [surface(left, upper), surface(left + width, upper + rise), surface(left + lean, upper + height)],
      glyph,
    );
    set.push({ character, start, end: start + width, isSpaced: space > 0 && set.length > 0 });
    pen += aspect * size * glyph.advance + (isNarrow ? tracking / 2 : tracking);
  }
  return set;
}

function reshape({ data }: Plane, change: (value: number, at: number) => number): void {
  for (let at = 0; at < data.length; at++) if (data[at] > 0) data[at] = Math.max(0, Math.min(change(data[at], at), 1));
}

/** Makes the strokes in a mask heavier, lighter, worn or dotted. */
function weathered(drawn: Plane, size: number, random: Random): Plane {
  const kind = random.weighted([12, 2.5, 2, 1.5, 0.7]);
  const mask = kind === 1 ? blurred(drawn, size * random.between(0.01, 0.035)) : drawn;
  if (kind === 1) reshape(mask, (value) => 1.9 * value);
  else if (kind === 2) reshape(mask, (value) => Math.min(value, 1) ** 2);
  else if (kind === 3) {
    const [blotch, depth] = [Math.max(1, size * random.between(0.04, 0.4)), random.between(0.4, 1.1)];
    const grain = grainFor(mask, blotch, blotch * random.between(0.5, 3), random).data;
    reshape(mask, (value, at) => Math.min(value, 1) * (1.15 - depth * grain[at]));
  } else if (kind === 4) {
    const dots = latticeFor(mask, Math.max(2, size * random.between(0.06, 0.1)), true, random).data;
    reshape(mask, (value, at) => Math.min(value, 1) * (1 - 0.7 * dots[at]));
  }
  return mask;
}

/** Paints the writing in a mask so that it can be read on a ground of some colour and busyness. `size` is its em, in pixels. */
export function paintLettering(
  picture: Plane,
  drawn: Plane,
  size: number,
  { ground, busyness }: { ground: Colour; busyness: number },
  random: Random,
): Colour {
  const mask = weathered(drawn, size, random);
  const isOutlined = size > 11 && random.chance(busyness > 0.6 ? 0.65 : 0.08);
  let ink = colourAgainst(ground, random, busyness > 0.3 ? 110 : undefined);
  if (isOutlined) {
    ink = random.chance(0.3) ? mixed(ground, randomColour(random), 0.2) : randomColour(random);
    const outline = colourAgainst(ink, random, 115);
    const reach = Math.max(0.7, size * random.between(0.03, 0.14));
    paint(picture, blurred(mask, reach), outline, random.chance(0.8) ? random.between(4, 12) : 2.5);
  } else if (size > 11 && random.chance(0.12)) {
    const shade = mixed(ground, lumaOf(ink) > 90 ? [0, 0, 0] : randomColour(random), random.between(0.4, 1));
    const [dx, dy] = [random.normal(0.05 * size), random.normal(0.05 * size)];
    const isRaised = random.chance(0.5);
    const shadow = isRaised ? mask : blurred(mask, size * random.between(0, 0.06));
    for (const share of isRaised ? [1, 0.5] : [1]) {
      paint(picture, shadow, shade, 1.3, [Math.round(share * dx), Math.round(share * dy)]);
    }
    if (isRaised) paint(picture, mask, mixed(ink, [255, 255, 255], 0.6), 1, [-Math.sign(dx), -Math.sign(dy)]);
  }
  paint(picture, mask, ink);
  if (random.chance(0.08)) {
    const sheen = grainFor(mask, size * random.between(0.5, 6), size * random.between(0.3, 1), random);
    reshape(sheen, (value, at) => value * mask.data[at]);
    paint(picture, sheen, randomColour(random), 0.55);
  }
  return ink;
}
