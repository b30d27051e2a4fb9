import { grown, longSide } from "../../core/box.js";
import type { Component } from "./components.js";
import type { Grid } from "./grid.js";

const MAX_SIZE_RATIO = 2.2;

/** Groups of components of like size, each within `reach` times the smaller size of another. */
export function cluster(components: readonly Component[], grid: Grid<Component>, reach: number): Component[][] {
  const waiting = new Set(components);
  const groups: Component[][] = [];
  for (const first of waiting) {
    waiting.delete(first);
    const group = [first];
    for (const component of group) {
      const size = longSide(component);
      for (const other of grid.near(grown(component, reach * size))) {
        if (!waiting.has(other)) continue;
        const smaller = Math.min(size, longSide(other));
        if (Math.max(size, longSide(other)) > MAX_SIZE_RATIO * smaller) continue;
        const gapX = Math.max(component.left - other.right, other.left - component.right);
        if (Math.max(gapX, component.top - other.bottom, other.top - component.bottom) > reach * smaller) continue;
        waiting.delete(other);
        group.push(other);
      }
    }
    groups.push(group);
  }
  return groups;
}
