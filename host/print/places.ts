// The box that stands for each fragment when the reading order is found.

import { boundsOf } from "../core/box.js";
import type { PageLayout } from "./layout/analyze.js";
import { bandBox, boxAlong, endOf, middleOf, startOf } from "./layout/geometry.js";
import { Grid } from "./layout/grid.js";
import type { Item } from "./layout/order.js";
import type { Reading, TextFragment } from "./reading.js";
import { type PlacedGlyph, textOf } from "./recognition/read-band.js";

export interface Place extends Item {
  vertical: boolean;
  fragment: TextFragment;
}

/** In thicknesses: the white between two characters with no full-width mark between them, and what each mark adds. */
const [BEARINGS, MARK_ROOM] = [0.35, 1.15];

const isMark = (glyph?: PlacedGlyph): boolean => /\p{P}/u.test(textOf(glyph));

/** Without the marks at its ends, which may hang in a gutter or be noise. */
function placeOf(fragment: TextFragment): Place {
  const { glyphs, vertical } = fragment;
  const isSlight = (glyph: PlacedGlyph) => glyph.confidence < 0.2 || isMark(glyph);
  let [first, last] = [0, glyphs.length - 1];
  while (first < 2 && last - first > 3 && isSlight(glyphs[first])) first++;
  while (last > glyphs.length - 3 && last - first > 3 && isSlight(glyphs[last])) last--;
  const ink = boundsOf(glyphs.slice(first, last + 1));
  const [start, end] = [startOf(ink, vertical), endOf(ink, vertical)];
  const body = bandBox(vertical, start, end, middleOf(fragment, vertical), fragment.band.thickness);
  return { ...body, vertical, fragment };
}

/**
 * Full-width marks are mostly white, and where those of several lines stand under each other they look like a gutter.
 * So a box is extended to the next in its line if only punctuation lies between them.
 */
function bridged(place: Place, places: Grid<Place>, rules: PageLayout["rules"]): Place {
  const { vertical, fragment } = place;
  if (!isMark(fragment.glyphs.at(-1))) return place;
  const [end, middle, { thickness }] = [endOf(place, vertical), middleOf(place, vertical), fragment.band];
  const ahead = (to: number) => boxAlong(vertical, end, to, middle, middle);
  const next = places.near(ahead(end + (BEARINGS + 2 * MARK_ROOM) * thickness)).find((other) => {
    const gap = (startOf(other, vertical) - end) / thickness;
    const marks = isMark(other.fragment.glyphs[0]) ? 2 : 1;
    return other.vertical === vertical && gap > 0 && gap < BEARINGS + marks * MARK_ROOM;
  });
  if (!next || rules.near(ahead(startOf(next, vertical))).some((rule) => rule.vertical !== vertical)) return place;
  return { ...place, ...bandBox(vertical, startOf(place, vertical), startOf(next, vertical), middle, thickness) };
}

export function findPlaces(text: readonly TextFragment[], { rules, size }: Reading["layout"]): Place[] {
  const places = text.map(placeOf);
  const grid = new Grid(places, 4 * size);
  return places.map((place) => bridged(place, grid, rules));
}
