// One glyph, for either method.

import { rank } from "../match/rank";
import { finish } from "../match/shortlist";
import { sieveTo } from "../match/sieve";
import { arena } from "../memory";
import { embedMaps } from "../network/map-network";
import { drawGlyph } from "./glyph-maps";
import { sampleInk, stretchContrast } from "./strip";

/** Print lies closer to its prototypes than ink does, so fewer need ranking. */
const SURVIVORS: i32 = 100;
const MAX_BITMAP_SIDE: u32 = 128;
const BITMAP_INK: u8 = 112;

/** Reads the strip's slices from `start` up to `end` with the network. Returns how many results there are. */
export function readGlyph(start: i32, end: i32, isVertical: bool, top: i32): i32 {
  drawGlyph(start, end, isVertical);
  if (embedMaps() === 0) return 0;
  sieveTo(SURVIVORS);
  rank();
  return finish(top);
}

/**
 * Binarises a square of the page whose top left corner is (x, y), and whose rows run along the vector (dx, dy) for each
 * of its `side` points. Returns the address of its bytes, 1 for ink, or 0 if it is too large.
 */
export function cropBitmap(side: u32, x: f32, y: f32, dx: f32, dy: f32): usize {
  if (side > MAX_BITMAP_SIDE) return 0;
  sampleInk(arena, side, side, x, y, -dy, dx, dx, dy);
  stretchContrast(arena, side * side);
  for (let at = arena; at < arena + side * side; at++) store<u8>(at, <u8>(load<u8>(at) >= BITMAP_INK));
  return arena;
}
