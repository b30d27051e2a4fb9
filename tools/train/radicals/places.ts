import type { Place } from "../../../host/pen/radicals/models.js";
import { boxOf, centreOf, type Polyline } from "../../data/shapes/geometry.js";
import type { Piece } from "./pieces.js";

/** A line has no thickness, but its box needs one to be measured in. In 128ths of the unit box. */
const THINNEST = 20;

export const strokesOf = (piece: Piece): Polyline[] => piece.outline.slice(piece.from, piece.to);

export function placeOf(piece: Piece): Place {
  const box = boxOf(strokesOf(piece));
  const [x, y] = centreOf(box);
  return { x, y, width: Math.max(box.width, THINNEST), height: Math.max(box.height, THINNEST) };
}

export function meanPlace(places: readonly Place[]): Place {
  const mean = (key: keyof Place): number => places.reduce((sum, place) => sum + place[key], 0) / places.length;
  return { x: mean("x"), y: mean("y"), width: mean("width"), height: mean("height") };
}

/** How far the worst edge of one box lies from the same edge of the other. */
export const placeDistance = (a: Place, b: Place): number =>
  Math.max(
    Math.abs(a.x - b.x) + Math.abs(a.width - b.width) / 2,
    Math.abs(a.y - b.y) + Math.abs(a.height - b.height) / 2,
  );

/** The inverse of `decodePlace`. */
export function encodePlace({ x, y, width, height }: Place): number {
  const nibbles = [(x + 60) / 8, (y + 60) / 8, width / 10 - 1, height / 10 - 1];
  return nibbles.reduce((box, value, i) => box | (Math.max(0, Math.min(15, Math.round(value))) << (4 * i)), 0);
}
