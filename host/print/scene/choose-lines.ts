// Reads a scene's lines, the likeliest first. Reading is what tells writing from its look-alikes, and settles which
// of two lines on one place is the true one.

import { sumOf } from "../../core/statistics.js";
import { CLEAR, isText, LEGIBLE, LIKELY, SURE } from "./legibility.js";
import { commonAngle, isAskew, readBestWay } from "./orientation.js";
import { reviseLine, type SceneLine, trimLine } from "./read-line.js";
import type { StretchReader } from "./read-stretch.js";
import type { Spine } from "./spine.js";
import { readColumns } from "./table-columns.js";
import { Taken } from "./taken.js";

export interface ChosenLines {
  lines: SceneLine[];
  /** What the detector is sure is writing, and cannot be read. */
  unread: Spine[];
  /** Of most lines' baselines, in radians clockwise from -π to π. */
  angle: number;
}

/** In ems: a shorter line that cannot be read is more likely an icon, and is not reported. */
const SHORTEST_UNREAD = 3;

/** The likeliest first, but all that run the commoner way before any that cross them. */
function inOrderOfTrust(spines: readonly Spine[]): Spine[] {
  const weightOf = ({ chance, length, size }: Spine) => chance ** 6 * Math.min(length / size, 8);
  const [cosine, sine] = [Math.cos, Math.sin].map((part) =>
    sumOf(spines, (each) => weightOf(each) * part(2 * each.angle)),
  );
  const runsAlong = ({ angle, length, size }: Spine) =>
    length < 1.3 * size || cosine * Math.cos(2 * angle) + sine * Math.sin(2 * angle) > 0;
  const trust = (spine: Spine) => weightOf(spine) * Math.sqrt(spine.size) * (runsAlong(spine) ? 1 : 1e-3);
  return [...spines].sort((a, b) => trust(b) - trust(a));
}

export function chooseLines(reader: StretchReader, spines: readonly Spine[]): ChosenLines {
  const taken = new Taken(spines);
  const doubtful: SceneLine[] = [];
  for (const spine of inOrderOfTrust(spines)) {
    if (taken.covers(spine) || (spine.chance < LIKELY && taken.hasNoneOfTheSizeOf(spine))) continue;
    const line = readBestWay(reader, spine, taken.common);
    const isClear = line.confidence > CLEAR && isText(line) && (spine.chance > SURE || !isAskew(line, taken.common));
    if (isClear) taken.add(reviseLine(reader, line));
    else doubtful.push(line);
  }
  // Only now, so that none of them takes the place of a line that reads clearly.
  for (const first of doubtful.sort((a, b) => b.evidence * b.confidence - a.evidence * a.confidence)) {
    if (taken.covers(first.spine) || isAskew(first, taken.common)) continue;
    const line = first.spine.chance > SURE || first.confidence > LEGIBLE ? reviseLine(reader, first) : first;
    if (isText(line)) taken.add(line);
  }
  const unread = doubtful
    .map(({ spine }) => spine)
    .filter((spine) => spine.chance > SURE && spine.length > SHORTEST_UNREAD * spine.size && !taken.covers(spine, 0));
  const rejected = spines.filter((spine) => !taken.lines.has(spine));
  const cells = readColumns(reader, rejected, taken);
  const lines = [...Array.from(taken.lines.values(), trimLine), ...cells];
  return { lines, unread, angle: commonAngle(lines).angle };
}
