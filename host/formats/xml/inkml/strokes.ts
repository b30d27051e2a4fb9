import { badInk, describeValue } from "../../../core/errors.js";
import { MAX_NESTING, TOO_DEEP } from "../../limits.js";
import type { PointBudget } from "../../point-budget.js";
import { checkSize, type SamplePoint, toPoint } from "../../sample.js";
import type { InkNode, Trace, View } from "./nodes.js";

/** The points of a trace from `start` up to `end`. */
interface Piece {
  trace: Trace;
  start: number;
  end: number;
}

/** The `from` and `to` of a view, as paths of indexes from 1. An empty one is the start, or the end. */
interface Range {
  from: number[];
  to: number[];
}

function parsePath(path: string | undefined): number[] {
  const steps = path?.split(":", MAX_NESTING).map(Number) ?? [];
  if (steps.every((step) => Number.isInteger(step) && step >= 1)) return steps;
  throw badInk(`a view's from and to are numbers from 1, joined by colons, not ${describeValue(path)}`);
}

function follow({ reference, target }: View): InkNode {
  if (target) return target;
  throw badInk(`a view refers to ${describeValue(reference)}, which is not in the file, or is too far back to be held`);
}

function selectPieces(nodes: readonly InkNode[], budget: PointBudget): Piece[] {
  const pieces: Piece[] = [];
  let points = 0;
  /** Each of `ranges` selects from what the one before it has selected. */
  const select = (node: InkNode, ranges: Range[], depth: number): void => {
    budget.use(1);
    if (node.fault) throw badInk(node.fault);
    if (depth > MAX_NESTING) throw badInk(`views refer to one another in a ring, or there are ${TOO_DEEP}`);
    if (node.kind === "view") {
      select(follow(node), [{ from: parsePath(node.from), to: parsePath(node.to) }, ...ranges], depth + 1);
      return;
    }
    if (node.kind === "trace" && node.isHover) return;
    let [start, end] = [0, node.kind === "trace" ? node.values.length / 3 : node.children.length];
    const bounds = ranges.map(({ from, to }) => {
      const count = end - start;
      const [first, last] = [from[0] ?? 1, to[0] ?? count];
      if (last > count || (first > last && count > 0)) throw badInk(`a view takes ${first} to ${last} of ${count}`);
      [start, end] = [start + first - 1, start + last];
      return { start, end };
    });
    if (node.kind === "group") {
      for (let i = start; i < end; i++) {
        const inner = ranges.map(({ from, to }, r) => ({
          from: i === bounds[r].start ? from.slice(1) : [],
          to: i === bounds[r].end - 1 ? to.slice(1) : [],
        }));
        select(node.children[i], inner, depth + 1);
      }
      return;
    }
    budget.use(end - start);
    points += end - start;
    checkSize(pieces.push({ trace: node, start, end }), points);
  };
  for (const node of nodes) select(node, [], 0);
  return pieces;
}

/** The strokes that some nodes hold or refer to, in the order of writing, without hover or a highlighter's marks. */
export function gatherStrokes(nodes: readonly InkNode[], budget: PointBudget): SamplePoint[][] {
  const pieces = selectPieces(nodes, budget).sort((a, b) => a.trace.serial - b.trace.serial);
  const written = pieces.filter(({ trace }) => !trace.isHighlight);
  const strokes: SamplePoint[][] = [];
  const strokeOf = new Map<number | undefined, SamplePoint[]>();
  for (const { trace, start, end } of written.length > 0 ? written : pieces) {
    const begun = start === 0 ? strokeOf.get(trace.prior) : undefined;
    const stroke = begun ?? [];
    if (!begun) strokes.push(stroke);
    strokeOf.set(trace.serial, stroke);
    const { values } = trace;
    for (let at = 3 * start; at < 3 * end; at += 3) stroke.push(toPoint(values[at], values[at + 1], values[at + 2]));
  }
  return strokes;
}
