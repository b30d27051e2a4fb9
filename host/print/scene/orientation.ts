// Which way up a scene's lines are. The detector gives only their axes, so it is found by reading them.

import { quantile, sumOf } from "../../core/statistics.js";
import type { Pose } from "./aim.js";
import { CLEAR, LEGIBLE, LIKELY, SURE } from "./legibility.js";
import { readLine, type SceneLine } from "./read-line.js";
import type { StretchReader } from "./read-stretch.js";
import type { Spine } from "./spine.js";

/** The angle of most lines' baselines, and the evidence for it. */
export interface CommonAngle {
  angle: number;
  evidence: number;
}

const POSES: Pose[] = [0, 1, 2, 3];
/** What a line must gain to be turned against the others. */
const TURNING_EVIDENCE = 1.2;
/** With this much evidence for one way up, only lines that fail are tried another way. */
const SETTLED_EVIDENCE = 3.5;
/** In ems: how much of a line is read to try another way. */
const TRIAL_LENGTH = 5;
/** The sine of twice the angle from which a line is askew: 18°. */
const ASKEW = 0.59;

export const agreement = (a: number, b: number): number => Math.cos(a - b);

/** The angle that the most evidence lies near, as the median of that evidence. */
export function commonAngle(lines: readonly SceneLine[]): CommonAngle {
  const near = (angle: number) => lines.filter((line) => agreement(line.angle, angle) > 0.8);
  const weight = (angle: number) => sumOf(near(angle), ({ evidence }) => evidence);
  const best = lines.slice(0, 8).reduce((angle, line) => (weight(line.angle) > weight(angle) ? line.angle : angle), 0);
  const turns = near(best).flatMap((line) =>
    Array(Math.ceil(line.evidence ** 2 / 8)).fill(Math.asin(Math.sin(line.angle - best))),
  );
  const angle = best + (turns.length > 0 ? quantile(turns, 0.5) : 0);
  return { angle: Math.atan2(Math.sin(angle), Math.cos(angle)), evidence: weight(best) };
}

/** Reads a line the way up that the others lie, and the other ways too if that is in doubt. */
export function readBestWay(reader: StretchReader, spine: Spine, common: CommonAngle): SceneLine {
  const likeness = (pose: Pose) => agreement(spine.angle + (pose * Math.PI) / 2, common.angle);
  const [expected, ...others] = [...POSES].sort((a, b) => likeness(b) - likeness(a));
  const line = readLine(reader, spine, expected);
  const [isSettled, ems] = [common.evidence > SETTLED_EVIDENCE, spine.length / spine.size];
  // Among upright rows, only a line that runs across them may lie another way.
  const mayBeTurned = isSettled
    ? line.confidence < CLEAR && spine.chance > SURE && ems > 2 && (expected % 2 === 1 || line.confidence < LEGIBLE / 2)
    : spine.chance > LIKELY && (line.confidence < CLEAR || line.evidence < ems / 2);
  if (!mayBeTurned) return line;
  const share = Math.min(TRIAL_LENGTH / ems, 1);
  let [best, least] = [line, 1.25 * share * line.evidence + (isSettled ? TURNING_EVIDENCE : TURNING_EVIDENCE / 2)];
  for (const pose of others) {
    const trial = readLine(reader, spine, pose, share);
    if (trial.evidence > least) [best, least] = [trial, trial.evidence];
  }
  return best === line || share === 1 ? best : readLine(reader, spine, best.aim.pose);
}

/** Writing that is both hard to read and at an angle to the rest is a watermark or a seal. */
export const isAskew = ({ angle }: SceneLine, common: CommonAngle): boolean =>
  common.evidence > SETTLED_EVIDENCE && Math.abs(Math.sin(2 * (angle - common.angle))) > ASKEW;
