// A character as a tree of pieces, each a run of strokes written one after another. An HMM can model nothing
// else, so a component that is interrupted (囗 in 国) becomes one piece for each of its runs.

import { flattenInk, type Ink } from "../../../host/core/ink.js";
import type { Kernel } from "../../../host/pen/kernel.js";
import { loadInk } from "../../../host/pen/load-ink.js";
import { CONTINUED } from "../../../host/pen/radicals/explain.js";
import { readFrames } from "../../../host/pen/radicals/frames.js";
import type { Frame } from "../../../host/pen/radicals/models.js";
import { isHan, isHangul } from "../../data/shapes/character-sets.js";
import { componentName } from "../../data/shapes/component-names.js";
import { distance, heading, last, type Polyline, simplify, type Vertex } from "../../data/shapes/geometry.js";
import { type Part, range, type Shape } from "../../data/shapes/shape.js";

export interface Piece {
  /** Pieces with one key are instances of one radical. */
  key: string;
  /** What a learner is shown. */
  name: string;
  /** The whole character's strokes as the kernel cuts them, in 128ths of the unit box. */
  outline: Polyline[];
  /** This piece's strokes are `outline.slice(from, to)`. */
  from: number;
  to: number;
  /** Its direct decomposition, in writing order. Empty for a stroke, and for a letter or symbol. */
  children: Piece[];
}

/** Whether a piece is only some strokes of a component. */
export const isRun = ({ key }: Piece): boolean => /\[\d+:\d+\]$/.test(key);

export function framesOf(kernel: Kernel, ink: Ink): Frame[] {
  loadInk(kernel, flattenInk(ink));
  return readFrames(kernel);
}

function outlineOf(kernel: Kernel, shape: Shape): Polyline[] {
  const outline = shape.strokes.map((): Polyline => []);
  for (const { x, y, dx, dy, penUp, stroke } of framesOf(kernel, shape.strokes)) {
    if (penUp) continue;
    if (outline[stroke].length === 0) outline[stroke].push([x - dx / 2, y - dy / 2]);
    outline[stroke].push([x + dx / 2, y + dy / 2]);
  }
  // A stroke that the kernel left out stays as a dot, so that indices hold.
  const dot: Vertex = [0, 0];
  return outline.map((line) => (line.length > 0 ? line : [dot, dot]));
}

/** The straight strokes, by eighth of a turn from east. */
const STRAIGHT_STROKES = "一丶丨丿一丶丨㇀";

/** A stroke is known by the directions of its main segments, and a long straight one from a short one. */
function strokeKind(line: Polyline): Pick<Piece, "key" | "name"> {
  const corners = simplify(line, 8);
  const turns = corners.slice(1, 5).map((corner, i) => Math.round((4 * heading(corners[i], corner)) / Math.PI + 8) % 8);
  if (turns.length > 1) return { key: `#${turns.join("")}`, name: turns[0] === 0 ? "乛" : "𠃊" };
  const isLong = distance(line[0], last(line)) > 36;
  return {
    key: `#${turns[0]}${isLong ? "+" : "-"}`,
    name: isLong && turns[0] === 1 ? "㇏" : STRAIGHT_STROKES[turns[0]],
  };
}

/** The runs of a part's strokes within [from, to), as [from, to) pairs. */
function runsOf(part: Part, from: number, to: number): [number, number][] {
  const runs: [number, number][] = [];
  for (const stroke of part.strokes) {
    if (stroke < from || stroke >= to) continue;
    if (runs.length > 0 && last(runs)[1] === stroke) last(runs)[1]++;
    else runs.push([stroke, stroke + 1]);
  }
  return runs;
}

const describe = (part: Part): string =>
  componentName(part.name) || (part.layout ? part.layout + part.parts.map(describe).join("") : "?");

/** The tree of pieces of one shape of `label`. */
export function piecesOf(kernel: Kernel, label: string, shape: Shape): Piece {
  const outline = outlineOf(kernel, shape);
  const whole = { key: label, name: label, outline, from: 0, to: outline.length };
  if (!isHan(label) && !isHangul(label)) return { ...whole, children: [] };
  const strokePiece = (from: number): Piece => ({
    ...strokeKind(outline[from]),
    outline,
    from,
    to: from + 1,
    children: [],
  });

  function childrenOf(part: Part, from: number, to: number): Piece[] {
    if (part.parts.length === 0) return range(to - from, from).map(strokePiece);
    const children = part.parts.flatMap((child) => runsOf(child, from, to).map((run) => pieceOf(child, ...run)));
    return children.sort((a, b) => a.from - b.from);
  }

  function pieceOf(part: Part, from: number, to: number): Piece {
    const offset = part.strokes.indexOf(from);
    const isWhole = to - from === part.strokes.length;
    const name = (offset > 0 ? CONTINUED : "") + describe(part);
    // A jamo is a radical however few its strokes; a one-stroke piece of a Han character is just that stroke.
    if (to - from === 1 && isWhole && isHan(label)) return strokePiece(from);
    const children = to - from === 1 && isWhole ? [] : childrenOf(part, from, to);
    const identity = name.includes("?") ? `(${children.map(({ key }) => key).join("")})` : describe(part);
    return {
      key: isWhole ? identity : `${identity}[${offset}:${offset + to - from}]`,
      name,
      outline,
      from,
      to,
      children,
    };
  }

  return { ...whole, children: childrenOf(shape.root, 0, outline.length) };
}
