import { grown, longSide } from "../../core/box.js";
import type { Grid } from "./grid.js";
import type { Mark } from "./marks.js";

const MOST_SIZE_RATIO = 2.2;

/** Groups of marks of like size, each within `reach` times the smaller size of another. */
export function cluster(marks: readonly Mark[], grid: Grid<Mark>, reach: number): Mark[][] {
  const waiting = new Set(marks);
  const groups: Mark[][] = [];
  for (const first of waiting) {
    waiting.delete(first);
    const group = [first];
    for (const mark of group) {
      const size = longSide(mark);
      for (const other of grid.near(grown(mark, reach * size))) {
        if (!waiting.has(other)) continue;
        const smaller = Math.min(size, longSide(other));
        if (Math.max(size, longSide(other)) > MOST_SIZE_RATIO * smaller) continue;
        const gapX = Math.max(mark.left - other.right, other.left - mark.right);
        if (Math.max(gapX, mark.top - other.bottom, other.top - mark.bottom) > reach * smaller) continue;
        waiting.delete(other);
        group.push(other);
      }
    }
    groups.push(group);
  }
  return groups;
}
