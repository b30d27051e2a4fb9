import { grown } from "../../core/box.js";
import { medianOf } from "../../core/statistics.js";
import { Grid } from "../layout/grid.js";
import { commonAngle } from "./orientation.js";
import type { SceneLine } from "./read-line.js";
import { knotAt, placeBeside, type Spine } from "./spine.js";

/** The first so many lines say which way up the rest are. */
const VOTING_LINES = 16;
/** The share of a line that others may cover. */
const MOST_COVERED = 0.4;
const FEW_LINES = 2;
/** The natural log of the largest ratio between two sizes that are alike. */
const LIKE_SIZE = 0.25;

export function coveredShare(spine: Spine, others: readonly Spine[]): number {
  const count = Math.ceil((2 * spine.length) / spine.size);
  let covered = 0;
  for (let i = 0; i < count; i++) {
    const knot = knotAt(spine.knots, spine.length, ((i + 0.5) * spine.length) / count);
    const covers = (other: Spine): boolean => {
      const { beyond, aside } = placeBeside(other, knot);
      return beyond < 0 && aside < 0.35 + (0.3 * spine.size) / other.size;
    };
    if (others.some(covers)) covered++;
  }
  return covered / count;
}

/** The lines that have been accepted, and the way up that they show. */
export class Taken {
  readonly lines = new Map<Spine, SceneLine>();
  common = commonAngle([]);
  readonly #grid: Grid<Spine>;

  constructor(spines: readonly Spine[]) {
    this.#grid = new Grid(spines, 4 * (medianOf(spines, ({ size }) => size) ?? 1));
  }

  add(line: SceneLine): void {
    this.lines.set(line.spine, line);
    if (this.lines.size <= VOTING_LINES) this.common = commonAngle([...this.lines.values()]);
  }

  /** False until there are a few lines to go by. */
  hasNoneOfTheSizeOf({ size }: Spine): boolean {
    if (this.lines.size < FEW_LINES) return false;
    for (const other of this.lines.keys()) if (Math.abs(Math.log(other.size / size)) < LIKE_SIZE) return false;
    return true;
  }

  covers(spine: Spine, share = MOST_COVERED): boolean {
    const near = this.#grid.near(grown(spine, 1)).filter((other) => this.lines.has(other));
    return coveredShare(spine, near) > share;
  }
}
