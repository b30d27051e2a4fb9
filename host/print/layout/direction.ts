// Tells horizontal writing from vertical, place by place: there is more white between lines than within them.

import { boundsOf, longSide, shortSide } from "../../core/box.js";
import { clamp, sumOf } from "../../core/statistics.js";
import { cluster } from "./clusters.js";
import { type Component, typicalSize } from "./components.js";
import { areaOf, covered, endOf, lengthOf, startOf } from "./geometry.js";
import { Grid } from "./grid.js";

/** In characters: the side of the tiles in which white is measured, small enough to stay within one column. */
const TILE = 9;
/** In sizes of the smaller component: the widest gaps within a paragraph, and within its neighbourhood. */
const [NEAR, FAR] = [0.9, 2.4];
/** What the neighbourhood's and the page's votes count beside a paragraph's own, and the lead that horizontal has. */
const [NEIGHBOURHOOD, PAGE, HORIZONTAL_LEAD] = [0.5, 0.15, 0.012];
/** In characters: a group thinner than this is one line. */
const SINGLE_LINE = 1.5;
/** A line that fills the first share of its length votes least, and one that fills the second more votes in full. */
const [SPARSE_FILL, FILL_RANGE] = [0.62, 0.15];

/** The share of their extent, and of one character more, that the projection of some components covers. */
function fullness(components: readonly Component[], vertical: boolean, size: number): number {
  const stretches = covered(
    components.map((component) => ({ start: startOf(component, vertical), end: endOf(component, vertical) })),
  );
  return sumOf(stretches, ({ start, end }) => end - start) / (lengthOf(boundsOf(components), vertical) + size);
}

/** Positive for vertical, negative for horizontal, and near 0 where there is little to go by. */
function voteOf(components: readonly Component[], pageSize: number): number {
  if (components.length < 2) return 0;
  // The pieces of one character must not pass for several.
  const size = Math.max(typicalSize(components), 0.7 * pageSize);
  const bounds = boundsOf(components);
  const [width, height] = [lengthOf(bounds, false), lengthOf(bounds, true)];
  if (shortSide(bounds) < SINGLE_LINE * size) {
    const isTall = height > width;
    const vote = Math.max(0, Math.min(0.4, 0.1 * (longSide(bounds) / Math.max(shortSide(bounds), size) - 1.4)));
    // A table's column of figures is tall too, but it is open.
    const filled = (fullness(components, isTall, 0) - SPARSE_FILL) / FILL_RANGE;
    return isTall ? vote * clamp(filled, 0.08, 1) : -vote * clamp(filled, 0.3, 1);
  }
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.round(side / (TILE * size))));
  const tiles = new Map<number, Component[]>();
  for (const component of components) {
    const column = Math.floor((columns * ((component.left + component.right) / 2 - bounds.left)) / width);
    const key = column + columns * Math.floor((rows * ((component.top + component.bottom) / 2 - bounds.top)) / height);
    if (!tiles.get(key)?.push(component)) tiles.set(key, [component]);
  }
  const lead = (tile: Component[]) => tile.length * (fullness(tile, true, size) - fullness(tile, false, size));
  const characters = sumOf(components, areaOf) / size ** 2;
  return (sumOf([...tiles.values()], lead) / components.length) * (characters / (characters + 6));
}

/** The components that stand in vertical lines. `size` is that of the page's typical character. */
export function findVertical(components: readonly Component[], size: number): Set<Component> {
  const grid = new Grid(components, 2 * size);
  const paragraphs = cluster(components, grid, NEAR).map((group) => ({ group, vote: voteOf(group, size) }));
  const own = new Map<Component, number>();
  for (const { group, vote } of paragraphs) for (const component of group) own.set(component, vote);
  const meanVote = (group: readonly Component[]) =>
    sumOf(group, (component) => own.get(component) as number) / group.length;
  const page = PAGE * meanVote(components) - HORIZONTAL_LEAD;
  const vertical = new Set<Component>();
  for (const group of cluster(components, grid, FAR)) {
    const shared = page + NEIGHBOURHOOD * (meanVote(group) + voteOf(group, size) / 2);
    for (const component of group) if ((own.get(component) as number) + shared > 0) vertical.add(component);
  }
  return vertical;
}
