// Tells horizontal writing from vertical, place by place: there is more white between lines than within them.

import { boundsOf, longSide, shortSide } from "../../core/box.js";
import { sumOf } from "../../core/statistics.js";
import { cluster } from "./clusters.js";
import { areaOf, covered, endOf, lengthOf, startOf } from "./geometry.js";
import { Grid } from "./grid.js";
import { type Mark, usualSize } from "./marks.js";

/** In characters: the side of the tiles in which white is measured, small enough to stay within one column. */
const TILE = 9;
/** In sizes of the smaller mark: the widest gaps within a paragraph, and within its neighbourhood. */
const [NEAR, FAR] = [0.9, 2.4];
/** What the neighbourhood's and the page's votes count beside a paragraph's own, and the lead that horizontal has. */
const [NEIGHBOURHOOD, PAGE, HORIZONTAL_LEAD] = [0.5, 0.15, 0.012];

/** The share of their extent, and of one character more, that marks fill when seen from the side. */
function fullness(marks: readonly Mark[], vertical: boolean, size: number): number {
  const stretches = covered(marks.map((mark) => [startOf(mark, vertical), endOf(mark, vertical)]));
  return sumOf(stretches, ([from, to]) => to - from) / (lengthOf(boundsOf(marks), vertical) + size);
}

/** Positive for vertical, negative for horizontal, and near 0 where there is little to go by. */
function voteOf(marks: readonly Mark[], pageSize: number): number {
  if (marks.length < 2) return 0;
  // The pieces of one character must not pass for several.
  const size = Math.max(usualSize(marks), 0.7 * pageSize);
  const bounds = boundsOf(marks);
  const [width, height] = [lengthOf(bounds, false), lengthOf(bounds, true)];
  if (shortSide(bounds) < 1.5 * size) {
    const isTall = height > width;
    const vote = Math.max(0, Math.min(0.4, 0.1 * (longSide(bounds) / Math.max(shortSide(bounds), size) - 1.4)));
    // A table's column of figures is tall too, but it is open.
    const filled = (fullness(marks, isTall, 0) - 0.62) / 0.15;
    return isTall ? vote * Math.max(0.08, Math.min(filled, 1)) : -vote * Math.max(0.3, Math.min(filled, 1));
  }
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.round(side / (TILE * size))));
  const tiles = new Map<number, Mark[]>();
  for (const mark of marks) {
    const column = Math.floor((columns * ((mark.left + mark.right) / 2 - bounds.left)) / width);
    const key = column + columns * Math.floor((rows * ((mark.top + mark.bottom) / 2 - bounds.top)) / height);
    if (!tiles.get(key)?.push(mark)) tiles.set(key, [mark]);
  }
  const lead = (tile: Mark[]) => tile.length * (fullness(tile, true, size) - fullness(tile, false, size));
  const characters = sumOf(marks, areaOf) / size ** 2;
  return (sumOf([...tiles.values()], lead) / marks.length) * (characters / (characters + 6));
}

/** The marks that stand in vertical lines. `size` is that of the page's usual character. */
export function findVertical(marks: readonly Mark[], size: number): Set<Mark> {
  const grid = new Grid(marks, 2 * size);
  const paragraphs = cluster(marks, grid, NEAR).map((group) => ({ group, vote: voteOf(group, size) }));
  const own = new Map<Mark, number>();
  for (const { group, vote } of paragraphs) for (const mark of group) own.set(mark, vote);
  const meanVote = (group: readonly Mark[]) => sumOf(group, (mark) => own.get(mark) as number) / group.length;
  const page = PAGE * meanVote(marks) - HORIZONTAL_LEAD;
  const vertical = new Set<Mark>();
  for (const group of cluster(marks, grid, FAR)) {
    const shared = page + NEIGHBOURHOOD * (meanVote(group) + voteOf(group, size) / 2);
    for (const mark of group) if ((own.get(mark) as number) + shared > 0) vertical.add(mark);
  }
  return vertical;
}
