// Turns a training line into the lattice that the recogniser would make of it, with its right path marked.

import type { Piece } from "../../../host/line/cuts.js";
import type { ShapeReader } from "../../../host/line/glyphs.js";
import { type CutRow, cutRow, type Group, proposeGroups } from "../../../host/line/groups.js";
import { kindOf } from "../../../host/line/kinds.js";
import { layOut } from "../../../host/line/layout.js";
import type { Network } from "../../../host/line/network.js";
import { distance, type StrokeList } from "../../../host/line/strokes.js";
import type { Example, JudgedExample } from "./fit.js";
import type { TrainingLine } from "./training-lines.js";

/** The sample that most of a piece's ink belongs to. */
function ownerOf({ stroke, start, end }: Piece, pointOwners: readonly number[][]): number {
  const owners = pointOwners[stroke.index];
  if (owners[start] === owners[end - 1]) return owners[start];
  const lengths = new Map<number, number>();
  for (let at = start + 1; at < end; at++) {
    for (const owner of [owners[at - 1], owners[at]]) {
      lengths.set(owner, (lengths.get(owner) ?? 0) + distance(stroke.points[at - 1], stroke.points[at]));
    }
  }
  return [...lengths].sort((a, b) => b[1] - a[1])[0][0];
}

/** The right groups with their characters, or undefined if some character is not among the groups. */
function findRightGroups({ pieces, cuts, groups }: CutRow, line: TrainingLine): Map<Group, string> | undefined {
  const owners = pieces.map((piece) => ownerOf(piece, line.pointOwners));
  const right = new Map<Group, string>();
  for (const group of groups) {
    const [first, end] = [cuts[group.from].at, cuts[group.to].at];
    if (owners.indexOf(owners[first]) !== first || owners.lastIndexOf(owners[first]) !== end - 1) continue;
    right.set(group, [...line.text][owners[first]]);
  }
  const covered = [...right.keys()].reduce((sum, { from, to }) => sum + to - from, 0);
  return covered === cuts.length - 1 && right.size === [...line.text.replaceAll(" ", "")].length ? right : undefined;
}

/** `list` must be empty, and is left so. It keeps the tags of its strokes apart from those of earlier lines. */
export function toExample(line: TrainingLine, isKorean: boolean, list: StrokeList): Example | undefined {
  for (const stroke of line.ink) list.add(stroke);
  const { overlaid, vertical } = line.arrangement;
  const rows = layOut(list.strokes, overlaid ? "overlaid" : vertical ? "vertical" : "horizontal");
  list.clear();
  const cut = rows.length === 1 ? cutRow(rows[0], isKorean) : undefined;
  const right = cut && findRightGroups(cut, line);
  return right && { cut, right };
}

/** Recognises the groups that the proposer keeps, and the right ones. */
export function recognizeExample({ cut, right }: Example, proposer: Network, reader: ShapeReader): JudgedExample {
  const proposed = new Set(proposeGroups(cut, proposer));
  const groups = cut.groups.filter((group) => proposed.has(group) || right.has(group));
  const shapes = groups.map((group) => reader.read(cut, group));
  reader.age();
  const kinds = groups.map((group, i) => {
    const label = right.get(group);
    if (label === undefined) return -1;
    const { candidates, logShares } = shapes[i];
    // A character that is misread is still rightly cut.
    const kind = kindOf(label.normalize("NFKC"));
    return candidates[kind] ? kind : logShares.indexOf(Math.max(...logShares));
  });
  return { cut: { ...cut, pieces: [], groups, row: { ...cut.row, strokes: [] } }, shapes, kinds };
}
