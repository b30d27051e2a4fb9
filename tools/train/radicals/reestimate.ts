// Viterbi re-estimation: align every sample with its character's radicals, then fit each state to its frames.

import { type Alignment, align, type PlacedRadical } from "../../../host/pen/radicals/align.js";
import { type Frame, viewModels } from "../../../host/pen/radicals/models.js";
import type { Observation } from "./corpus.js";
import { BACKGROUND_COST, COSTS_PER_NAT, encodeModels, type Model, type State } from "./hmm.js";

const BEAM = 260;
/** A state's starting values count as this many frames, which steadies the radicals that few characters have. */
const PRIOR_FRAMES = 8;
/** A residual is cut off at this many deviations, so that a misaligned frame does not drag its state. */
const OUTLIER = 3;
const NARROWEST = 3.5;

/** What one state saw. The arrays are by x, y, dx and dy. */
interface Tally {
  frames: number;
  penUps: number;
  visits: number;
  /** Uses of the model in which this state could have had a frame. */
  chances: number;
  /** Sums of size × residual, of size², and of residual². */
  pulls: number[];
  masses: number[];
  squares: number[];
}

const deviationOf = (state: State, dimension: number): number => state.deviations[Math.max(dimension - 1, 0)];

function addFrame(tally: Tally, state: State, { place }: PlacedRadical, frame: Frame): void {
  tally.frames++;
  if (frame.penUp) tally.penUps++;
  const values = [frame.x - place.x, frame.y - place.y, frame.dx, frame.dy];
  for (let i = 0; i < 4; i++) {
    const size = (i % 2 === 0 ? place.width : place.height) / 64;
    const most = OUTLIER * deviationOf(state, i);
    const residual = Math.max(-most, Math.min(most, values[i] - state.means[i] * size));
    tally.pulls[i] += size * residual;
    tally.masses[i] += size * size;
    tally.squares[i] += residual * residual;
  }
}

function refit(state: State, prior: State, tally: Tally): State {
  if (tally.frames === 0) return state;
  const blend = (seen: number, of: number, start: number): number =>
    (seen + PRIOR_FRAMES * start) / (of + PRIOR_FRAMES);
  const means = state.means.map((mean, i) =>
    blend(tally.frames * (mean + tally.pulls[i] / tally.masses[i]), tally.frames, prior.means[i]),
  );
  const squares = [(tally.squares[0] + tally.squares[1]) / 2, tally.squares[2], tally.squares[3]];
  return {
    means,
    deviations: squares.map((sum, i) =>
      Math.max(NARROWEST, Math.sqrt(blend(sum, tally.frames, prior.deviations[i] ** 2))),
    ),
    penUp: Math.max(0.004, blend(tally.penUps, tally.frames, prior.penUp)),
    loop: Math.max(0.02, blend(tally.frames - tally.visits, tally.frames, prior.loop)),
    omit: Math.max(0.01, blend(Math.max(tally.chances - tally.visits, 0), tally.chances, prior.omit)),
  };
}

/** A model with the values that it started from. */
export interface Trainee extends Model {
  priors: State[];
}

/** One round. Returns the samples' log likelihood, less a constant for each frame, under the models as they came in. */
export function reestimate(
  radicals: readonly Trainee[][],
  spellings: readonly PlacedRadical[][][],
  observations: readonly Observation[],
): number {
  const view = viewModels(encodeModels(radicals));
  const models = radicals.flat();
  const states = models.flatMap((model) => model.states);
  const zeros = (): number[] => [0, 0, 0, 0];
  const tallies = states.map(
    (): Tally => ({ frames: 0, penUps: 0, visits: 0, chances: 0, pulls: zeros(), masses: zeros(), squares: zeros() }),
  );
  for (const model of models) model.uses = 0;

  function count({ visits }: Alignment, spelling: PlacedRadical[], frames: Frame[]): void {
    visits.forEach(({ position, model, state }, i) => {
      const entersRadical = position !== visits[i - 1]?.position;
      if (entersRadical) {
        models[model].uses++;
        // A first radical has no lead-in to omit.
        for (let s = view.firstState[model] + (position === 0 ? 1 : 0); s < view.firstState[model + 1]; s++)
          tallies[s].chances++;
      }
      if (position === 0 && state === view.firstState[model]) return;
      if (entersRadical || state !== visits[i - 1].state) tallies[state].visits++;
      addFrame(tallies[state], states[state], spelling[position], frames[i]);
    });
  }

  let totalCost = 0;
  for (const { character, frames } of observations) {
    const alignments = spellings[character].map((spelling) => align(view, spelling, frames, BEAM));
    const costs = alignments.map((alignment) => alignment?.cost ?? Infinity);
    const cost = Math.min(...costs);
    const background = BACKGROUND_COST * frames.length;
    totalCost += Math.min(cost, background);
    // A sample that fits worse than no model at all was written in another order, and would only blur this one.
    if (cost < 1.15 * background)
      count(alignments[costs.indexOf(cost)] as Alignment, spellings[character][costs.indexOf(cost)], frames);
  }
  models.forEach((model, m) => {
    model.states = model.states.map((state, i) => refit(state, model.priors[i], tallies[view.firstState[m] + i]));
  });
  return -totalCost / COSTS_PER_NAT;
}
