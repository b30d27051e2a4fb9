import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { section, writePack } from "../../host/core/pack/write.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { align } from "../../host/pen/radicals/align.js";
import { decodePlace, viewModels } from "../../host/pen/radicals/models.js";
import { LAST_SIBLING, LEAF, spellingsOf } from "../../host/pen/radicals/tree.js";
import { Random } from "../../tools/common/random.js";
import { range } from "../../tools/data/shapes/shape.js";
import { strokesOfPath } from "../../tools/data/shapes/svg-strokes.js";
import { alphabetSections } from "../../tools/train/pen/sections.js";
import { encodeModels } from "../../tools/train/radicals/hmm.js";
import { framesOf } from "../../tools/train/radicals/pieces.js";
import { BUILDS, kernelWith, META, toyAlphabet } from "../support/packs.js";

const UNREACHED = 32767;
const CHARACTERS = 12;
const RADICALS = 5;

/** Models of any bytes at all, and a tree of up to three levels. Also each character's spellings, kept apart from the tree. */
function randomLexicon(random) {
  const blank = { means: [0, 0, 0, 0], deviations: [9, 9, 9], penUp: 0.5, loop: 0.5, omit: 0.5 };
  const model = () => ({
    uses: random.below(9),
    states: Array(2 + random.below(random.chance(0.3) ? 26 : 8)).fill(blank),
  });
  const models = encodeModels(range(RADICALS).map(() => range(1 + random.below(3)).map(model)));
  for (const plane of Object.values(viewModels(models).planes)) {
    const most = random.pick([20, 80, 256]);
    for (const i of plane.keys()) plane[i] = random.below(most) - (plane instanceof Int8Array ? most / 2 : 0);
  }
  const queue = [];
  const words = [];
  const spellings = range(CHARACTERS).map(() => []);
  function addChildren(path) {
    const first = queue.length;
    for (const _ of range(1 + random.below(4))) {
      const step = { radical: random.below(RADICALS), box: random.below(65536) };
      queue.push([...path, step]);
      words.push(step.radical, step.box, 0);
    }
    words[words.length - 3] |= LAST_SIBLING;
    return first;
  }
  addChildren([]);
  for (const [node, path] of queue.entries()) {
    if (path.length < 3 && random.chance(0.6)) words[3 * node + 2] = addChildren(path);
    else {
      words[3 * node] |= LEAF;
      words[3 * node + 2] = random.below(CHARACTERS);
      spellings[words[3 * node + 2]].push(path.map(({ radical, box }) => ({ radical, place: decodePlace(box) })));
    }
  }
  const nodes = Uint16Array.from(words);
  const pack = writePack({ ...META, kind: "radical" }, [
    ...alphabetSections(toyAlphabet(Array(CHARACTERS).fill(0))),
    section("RHMM", models),
    section("RTRE", nodes),
  ]);
  return { pack, nodes, spellings, models: viewModels(models) };
}

/** Textbook Viterbi over an explicit list of arcs, as docs/pack-format.md defines the model. */
function referenceCost({ firstModel, firstState, modelCost, planes }, spelling, frames) {
  const chains = spelling.flatMap(({ radical, place }, position) =>
    range(firstModel[radical + 1] - firstModel[radical], firstModel[radical]).map((model) => ({
      position,
      cost: modelCost[model],
      states: range(firstState[model + 1] - firstState[model], firstState[model]).map((state) => ({ state, place })),
    })),
  );
  const omitted = (states) => states.reduce((sum, { state }) => sum + planes.omit[state], 0);
  const ways = ({ states }, keep) => states.flatMap((node, i) => keep(node, i, states) ?? []);
  const entries = (chain) =>
    ways(chain, (node, i, all) => (i <= 2 ? { node, cost: chain.cost + omitted(all.slice(0, i)) } : undefined));
  const exits = (chain) =>
    ways(chain, (node, i, all) =>
      i > 0 && i >= all.length - 3 ? { node, cost: omitted(all.slice(i + 1)) } : undefined,
    );
  const arcs = chains.flatMap((chain) => [
    ...chain.states.flatMap((from, i) =>
      chain.states.slice(i, i + 4).map((to, jump) => ({
        from,
        to,
        cost: jump === 0 ? planes.loop[from.state] : omitted(chain.states.slice(i + 1, i + jump)),
      })),
    ),
    ...chains
      .filter(({ position }) => position === chain.position + 1)
      .flatMap((next) =>
        exits(chain).flatMap((exit) =>
          entries(next).map((entry) => ({ from: exit.node, to: entry.node, cost: exit.cost + entry.cost })),
        ),
      ),
  ]);
  function emission({ state, place }, frame) {
    const terms = [
      [frame.x - place.x, planes.x, place.width, planes.placeWeight],
      [frame.y - place.y, planes.y, place.height, planes.placeWeight],
      [frame.dx, planes.dx, place.width, planes.dxWeight],
      [frame.dy, planes.dy, place.height, planes.dyWeight],
    ].map(([value, means, size, weights]) => {
      const difference = Math.min(127, Math.abs(value - Math.floor((means[state] * size) / 64)));
      return Math.min(28, Math.floor((difference * weights[state]) / 64)) ** 2;
    });
    return (
      Math.floor(terms.reduce((sum, term) => sum + term) / 16) + (frame.penUp ? planes.penUp : planes.penDown)[state]
    );
  }
  let costs = new Map(chains.filter(({ position }) => position === 0).map(({ states, cost }) => [states[0], cost]));
  for (const frame of frames) {
    const next = new Map();
    for (const { from, to, cost } of arcs) {
      if (costs.has(from))
        next.set(to, Math.min(next.get(to) ?? Infinity, costs.get(from) + cost + emission(to, frame)));
    }
    costs = next;
  }
  const ends = chains.filter(({ position }) => position === spelling.length - 1).flatMap(exits);
  return Math.min(...ends.map(({ node, cost }) => (costs.get(node) ?? Infinity) + cost));
}

const ink = fc.array(fc.array(fc.tuple(fc.nat(100), fc.nat(100)), { minLength: 1, maxLength: 5 }), {
  minLength: 1,
  maxLength: 6,
});

describe.each(BUILDS)("the radical decoder, $build", ({ simd }) => {
  async function decode(seed, strokes) {
    const lexicon = randomLexicon(new Random(seed));
    const kernel = await kernelWith(lexicon.pack, simd);
    const frames = framesOf(kernel, strokes);
    const costs = (beam) => [...new Int16Array(kernel.memory.buffer, kernel.decodeRadicals(beam), CHARACTERS)];
    return { ...lexicon, frames, costs };
  }

  test("with the beam off equals a plain Viterbi", async () => {
    let reached = 0;
    const property = fc.asyncProperty(fc.nat(), ink, async (seed, strokes) => {
      const { models, spellings, frames, costs } = await decode(seed, strokes);
      const expected = spellings.map((own) =>
        Math.min(UNREACHED, ...own.map((spelling) => referenceCost(models, spelling, frames))),
      );
      expect(costs(0)).toEqual(expected);
      reached += expected.filter((cost) => cost < UNREACHED).length;
    });
    await fc.assert(property, { seed: 3, numRuns: 80 });
    expect(reached).toBeGreaterThan(200);
  });

  test("with a beam never finds a cost below the true one", async () => {
    const property = fc.asyncProperty(fc.nat(), ink, fc.integer({ min: 1, max: 600 }), async (seed, strokes, beam) => {
      const { costs } = await decode(seed, strokes);
      const exact = costs(0);
      expect(costs(beam).filter((cost, i) => cost < exact[i])).toEqual([]);
    });
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });

  test("cuts 口 into its sides and the moves between them", async () => {
    const { kernel } = await instantiateKernel({ simd });
    const frames = framesOf(kernel, strokesOfPath("M0 0 0 100M0 0 100 0 100 100M0 100 100 100"));
    const summary = frames.map(({ dx, dy, penUp, stroke }) => [
      Math.round(dx / 75) + 0,
      Math.round(dy / 75) + 0,
      penUp,
      stroke,
    ]);
    expect(summary).toEqual([
      [0, 1, false, 0],
      [0, -1, true, 1],
      [1, 0, false, 1],
      [0, 1, false, 1],
      [-1, 0, true, 2],
      [1, 0, false, 2],
    ]);
  });
});

test("the host's aligner finds the same cost as the plain Viterbi, with a state for every frame", async () => {
  const { kernel } = await instantiateKernel();
  const property = fc.property(fc.nat(), ink, (seed, strokes) => {
    const { models, nodes, spellings } = randomLexicon(new Random(seed));
    const frames = framesOf(kernel, strokes);
    expect(range(CHARACTERS).map((character) => spellingsOf(nodes, character))).toEqual(spellings);
    for (const spelling of spellings.flat()) {
      const alignment = align(models, spelling, frames);
      expect(alignment?.cost ?? Infinity).toBe(referenceCost(models, spelling, frames));
      if (alignment) expect(alignment.visits).toHaveLength(frames.length);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});
