import { type Box, boxOf, halfSizeOf } from "../../core/box.js";
import { badInk, describeValue } from "../../core/errors.js";
import type { Sample, SamplePoint } from "../sample.js";
import { ESCAPED_VALUE } from "../sexp.js";
import { escapeAmbiguous } from "../text/decoding.js";

/** Zinnia cuts fractions off, so ink is enlarged until it has none, but no further than this side. */
const MAX_SIDE = 1e8;
/** Zinnia's own default. */
const EMPTY_SIDE = 300;
/** Zinnia never centres or enlarges ink. This is how much of its box ink must span, and how far from its middle it may be. */
const [LEAST_SPAN, MOST_OFFSET] = [0.6, 0.1];

function writeValue(label: string): string {
  const fullWidth = (each: string): string => String.fromCharCode(each.charCodeAt(0) + 0xfee0);
  const atom = label.replace(/[()]|^;/g, fullWidth).replace(/[\s\p{Cc}]/gu, "_");
  if (escapeAmbiguous(atom, () => "") === label) return `(value ${label})`;
  if (/\p{Cs}/u.test(label)) throw badInk(`the label ${describeValue(label)} is not whole Unicode text`);
  const escaped = encodeURIComponent(label).replace(/\(/g, "%28").replace(/\)/g, "%29");
  return `(value ${atom})(${ESCAPED_VALUE} ${escaped})`;
}

/** The side of a box from the origin that the ink suits as it is, if there is one. */
function findOwnSide({ left, top, right, bottom }: Box): number | undefined {
  const side = Math.max(left + right, top + bottom);
  const isCentred = Math.min(left + right, top + bottom) >= (1 - 2 * MOST_OFFSET) * side;
  const fills = Math.max(right - left, bottom - top) >= LEAST_SPAN * side;
  return Math.min(left, top) >= 0 && side > 0 && side <= MAX_SIDE && isCentred && fills ? side : undefined;
}

/** Whole numbers in a square box that the ink fills. The shape is kept to eight digits. */
function fitBox(strokes: SamplePoint[][]): { side: number; strokes: SamplePoint[][] } {
  const box = boxOf(strokes);
  const points = strokes.flat();
  const ownSide = points.every(([x, y]) => Number.isInteger(x) && Number.isInteger(y)) ? findOwnSide(box) : undefined;
  if (ownSide) return { side: ownSide, strokes };
  const [width, height] = halfSizeOf(box);
  const half = Math.max(width, height);
  const halfOffsets = ([x, y]: SamplePoint): number[] => [x / 2 - box.left / 2, y / 2 - box.top / 2];
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-7 * Math.min(value + 1e-9, 1);
  let scale = 2;
  while (half * scale > MAX_SIDE) scale /= 10;
  while (
    half * scale <= MAX_SIDE / 10 &&
    scale < 1e307 &&
    !points.every((point) => halfOffsets(point).every((each) => isWhole(each * scale)))
  ) {
    scale *= 10;
  }
  const margins = [width, height].map((size) => Math.round(((half - size) * scale) / 2));
  const move = (point: SamplePoint): SamplePoint =>
    halfOffsets(point).map((each, axis) => Math.round(each * scale) + margins[axis]) as SamplePoint;
  return { side: Math.round(half * scale) || EMPTY_SIDE, strokes: strokes.map((stroke) => stroke.map(move)) };
}

export function toExpression(sample: Sample): string {
  const { side, strokes } = fitBox(sample.strokes);
  const lists = strokes.map((stroke) => `(${stroke.map(([x, y]) => `(${x} ${y})`).join("")})`);
  const value = sample.label === undefined ? "" : writeValue(sample.label);
  return `(character ${value}(width ${side})(height ${side})(strokes ${lists.join("")}))\n`;
}
