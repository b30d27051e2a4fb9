// Where each fragment counts as standing, for the order of reading.

import { boundsOf } from "../core/box.js";
import { bandOf, boxAlong, endOf, middleOf, startOf } from "./layout/geometry.js";
import { Grid } from "./layout/grid.js";
import type { Item } from "./layout/order.js";
import type { Survey } from "./layout/survey.js";
import { type Letter, textOf } from "./recognition/letters.js";
import type { ReadFragment } from "./recognition/read-fragment.js";

export interface Place extends Item {
  vertical: boolean;
  fragment: ReadFragment;
}

/** In thicknesses: the white between two characters with no full-width mark between them, and what each mark adds. */
const [BEARINGS, MARK_ROOM] = [0.35, 1.15];

const isMark = (letter?: Letter): boolean => /\p{P}/u.test(textOf(letter));

/** Without the marks at its ends, which may hang in a gutter or be dirt. */
function placeOf(fragment: ReadFragment): Place {
  const { letters, vertical } = fragment;
  const isSlight = (letter: Letter) => letter.belief < 0.2 || isMark(letter);
  let [first, last] = [0, letters.length - 1];
  while (first < 2 && last - first > 3 && isSlight(letters[first])) first++;
  while (last > letters.length - 3 && last - first > 3 && isSlight(letters[last])) last--;
  const ink = boundsOf(letters.slice(first, last + 1));
  const [start, end] = [startOf(ink, vertical), endOf(ink, vertical)];
  const body = bandOf(vertical, start, end, middleOf(fragment, vertical), fragment.course.thickness);
  return { ...body, vertical, fragment };
}

/**
 * Full-width marks are mostly white, and where those of several lines stand under each other they look like a gutter.
 * So a place that only marks part from the next in its line reaches up to that one.
 */
function bridged(place: Place, places: Grid<Place>, rules: Survey["rules"]): Place {
  const { vertical, fragment } = place;
  if (!isMark(fragment.letters.at(-1))) return place;
  const [end, middle, { thickness }] = [endOf(place, vertical), middleOf(place, vertical), fragment.course];
  const ahead = (to: number) => boxAlong(vertical, end, to, middle, middle);
  const next = places.near(ahead(end + (BEARINGS + 2 * MARK_ROOM) * thickness)).find((other) => {
    const gap = (startOf(other, vertical) - end) / thickness;
    const marks = isMark(other.fragment.letters[0]) ? 2 : 1;
    return other.vertical === vertical && gap > 0 && gap < BEARINGS + marks * MARK_ROOM;
  });
  if (!next || rules.near(ahead(startOf(next, vertical))).some((rule) => rule.vertical !== vertical)) return place;
  return { ...place, ...bandOf(vertical, startOf(place, vertical), startOf(next, vertical), middle, thickness) };
}

export function findPlaces(text: readonly ReadFragment[], { rules, size }: Survey): Place[] {
  const places = text.map(placeOf);
  const grid = new Grid(places, 4 * size);
  return places.map((place) => bridged(place, grid, rules));
}
