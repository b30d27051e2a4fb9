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
  const select = (node: InkNode, from: number[], to: number[], depth: number): void => {
    budget.use(1);
    if (node.fault) throw badInk(node.fault);
    if (depth > MAX_NESTING) throw badInk(`views refer to one another in a ring, or there are ${TOO_DEEP}`);
    if (node.kind === "view") {
      const isCut = from.length + to.length > 0;
      if (isCut && (node.from || node.to)) throw badInk("a part of a view that is itself a part is not read");
      select(follow(node), isCut ? from : parsePath(node.from), isCut ? to : parsePath(node.to), depth + 1);
      return;
    }
    if (node.kind === "trace" && node.isHover) return;
    const count = node.kind === "trace" ? node.values.length / 3 : node.children.length;
    const [start, end] = [(from[0] ?? 1) - 1, to[0] ?? count];
    if (end > count || (start >= end && count > 0)) throw badInk(`a view takes ${start + 1} to ${end} of ${count}`);
    if (node.kind === "group") {
      for (let i = start; i < end; i++) {
        select(node.children[i], i === start ? from.slice(1) : [], i === end - 1 ? to.slice(1) : [], depth + 1);
      }
      return;
    }
    budget.use(end - start);
    points += end - start;
    checkSize(pieces.push({ trace: node, start, end }), points);
  };
  for (const node of nodes) select(node, [], [], 0);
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
