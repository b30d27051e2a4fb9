import { badInk, pastLimit } from "../core/errors.js";
import { FatalParseError } from "./entries.js";
import { MAX_HELD_POINTS, MAX_REUSE, RELEASE_POINTS } from "./limits.js";

/** Bounds the points that wait in memory, in a format whose samples refer to strokes elsewhere in the file. */
export class PointBudget {
  /** Emits the samples that are complete, and frees their points. If `overBudget`, it waits for no missing stroke. */
  readonly #release: (overBudget: boolean) => void;
  #held = 0;
  #sinceRelease = 0;
  #allowance = MAX_HELD_POINTS;

  constructor(release: (overBudget: boolean) => void) {
    this.#release = release;
  }

  hold(points: number, line: number): void {
    this.#held += points;
    this.#sinceRelease += points;
    this.#allowance += MAX_REUSE * points;
    if (this.#sinceRelease < RELEASE_POINTS && this.#held <= MAX_HELD_POINTS) return;
    this.#sinceRelease = 0;
    const overBudget = this.#held > MAX_HELD_POINTS;
    this.#release(overBudget);
    // Freeing only a little would bring another pass at once, and so on for ever.
    if (overBudget && this.#held > MAX_HELD_POINTS - RELEASE_POINTS / 10) {
      throw new FatalParseError(`line ${line}`, pastLimit("points outside any finished sample", MAX_HELD_POINTS));
    }
  }

  free(points: number): void {
    this.#held -= points;
  }

  /** Counts points as they are copied into a sample. */
  use(points: number): void {
    if (points > this.#allowance) throw badInk(pastLimit("uses of the same strokes", MAX_REUSE));
    this.#allowance -= points;
  }
}
