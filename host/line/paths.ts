// Dynamic programming over the ways to cut a row.

/** One character's worth of ink between two cuts. A path's score is the sum of its arcs' and its transitions'. */
export interface Arc {
  from: number;
  to: number;
  /** What the next arc's transition depends on. */
  state: number;
  /** In nats. */
  score: number;
}

export interface Transitions {
  states: number;
  /** The score of one state following another at a cut within the row. */
  score(cut: number, previous: number, next: number): number;
}

const NONE: Transitions = { states: 1, score: () => 0 };

/**
 * The forward-backward algorithm, over arcs in the order of `to`. With `Math.max` to `combine` scores it finds those
 * of best paths, and with a sum of exponentials those of all paths together.
 */
export function bestScores(
  arcs: readonly Arc[],
  cutCount: number,
  transitions = NONE,
  combine: (a: number, b: number) => number = Math.max,
) {
  const { states } = transitions;
  const last = cutCount - 1;
  // By cut and state: the score up to the end of an arc, up to its start, and the same from there to the row's end.
  const [ended, entered, left, rest] = [0, 1, 2, 3].map(() => new Float64Array(cutCount * states).fill(-Infinity));
  const cross = (cut: number, from: Float64Array, to: Float64Array, isForward: boolean): void => {
    for (let a = 0; a < states; a++) {
      for (let b = 0; b < states && from[cut * states + a] > -Infinity; b++) {
        const score =
          from[cut * states + a] + (isForward ? transitions.score(cut, a, b) : transitions.score(cut, b, a));
        to[cut * states + b] = combine(to[cut * states + b], score);
      }
    }
  };
  entered.fill(0, 0, states);
  arcs.forEach(({ from, to, state, score }, i) => {
    ended[to * states + state] = combine(ended[to * states + state], entered[from * states + state] + score);
    if (arcs[i + 1]?.to !== to) cross(to, ended, entered, true);
  });
  rest.fill(0, last * states);
  for (let i = arcs.length - 1; i >= 0; i--) {
    const { from, to, state, score } = arcs[i];
    if (arcs[i + 1]?.to !== to && to < last) cross(to, left, rest, false);
    left[from * states + state] = combine(left[from * states + state], rest[to * states + state] + score);
  }
  return {
    ended,
    left,
    rest,
    best: ended.subarray(last * states).reduce((a, b) => combine(a, b)),
    /** The score of the paths that take an arc. */
    through: ({ from, to, state, score }: Arc): number =>
      entered[from * states + state] + score + rest[to * states + state],
  };
}
