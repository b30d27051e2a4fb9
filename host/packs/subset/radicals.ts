// Cuts the RHMM, RTRE and RNAM sections of a pack that the kernel has checked.

import type { Section } from "../../core/pack/layout.js";
import { findSection, type Pack, sectionArray, sectionBytes } from "../../core/pack/read.js";
import { section } from "../../core/pack/write.js";
import { MODELS_HEADER_BYTES, PLANES, type RadicalModels, viewModels } from "../../pen/radicals/models.js";
import { LAST_SIBLING, LEAF } from "../../pen/radicals/tree.js";

export const RADICAL_TAGS: readonly string[] = ["RHMM", "RTRE", "RNAM"];

const RADICAL_BITS = LAST_SIBLING - 1;
const PADDING_BYTES = 16;
/** The highest prior makes a character e to this power times likelier than the lowest. */
const PRIOR_SPREAD = 5;
/** Model costs are in eighths of a nat. */
const COSTS_PER_NAT = 8;

/** For each node, how much use the kept characters under it get; 0 if there are none. */
function weighNodes(nodes: Uint16Array, numbers: Int32Array, priors: Uint8Array): Float64Array {
  const weights = new Float64Array(nodes.length / 3);
  for (let node = weights.length - 1; node >= 0; node--) {
    const link = nodes[3 * node + 2];
    if (nodes[3 * node] & LEAF) weights[node] = numbers[link] < 0 ? 0 : Math.exp((PRIOR_SPREAD * priors[link]) / 255);
    else
      for (let child = link; child === link || !(nodes[3 * child - 3] & LAST_SIBLING); child++)
        weights[node] += weights[child];
  }
  return weights;
}

/** Leaving nodes out keeps the rest breadth first, so only the links and the last siblings change. */
function cutTree(nodes: Uint16Array, weights: Float64Array, numbers: Int32Array, radicals: number[]): Uint16Array {
  const radicalNumbers = new Map(radicals.map((radical, i) => [radical, i]));
  const keptBefore = new Int32Array(weights.length);
  for (let node = 1; node < weights.length; node++)
    keptBefore[node] = keptBefore[node - 1] + Number(weights[node - 1] > 0);
  const words: number[] = [];
  weights.forEach((weight, node) => {
    const [head, box, link] = nodes.subarray(3 * node, 3 * node + 3);
    const radical = radicalNumbers.get(head & RADICAL_BITS) as number;
    if (weight > 0) words.push(radical | (head & LEAF), box, head & LEAF ? numbers[link] : keptBefore[link]);
    if (head & LAST_SIBLING && words.length > 0) words[words.length - 3] |= LAST_SIBLING;
  });
  return Uint16Array.from(words);
}

const modelBytes = ({ firstState }: RadicalModels, model: number): number =>
  5 + PLANES.length * (firstState[model + 1] - firstState[model]);

/** The bytes of a section with these models for each radical. */
const modelsBytes = (models: RadicalModels, chosen: readonly number[][]): number =>
  chosen
    .flat()
    .reduce(
      (sum, model) => sum + modelBytes(models, model),
      MODELS_HEADER_BYTES + 4 + 2 * (chosen.length + 1) + PADDING_BYTES,
    );

/** Each radical's likeliest model, and then the other ways of writing that earn most for their bytes while they fit. */
function chooseModels(models: RadicalModels, uses: ReadonlyMap<number, number>, budget: number): number[][] {
  const { firstModel, modelCost } = models;
  const chosen: number[][] = [];
  const spares: { own: number[]; model: number; worth: number }[] = [];
  for (const [radical, use] of uses) {
    const all = Array.from(
      { length: firstModel[radical + 1] - firstModel[radical] },
      (_, i) => firstModel[radical] + i,
    );
    const odds = (model: number): number => Math.exp(-modelCost[model] / COSTS_PER_NAT);
    const total = all.reduce((sum, model) => sum + odds(model), 0);
    const [usual, ...others] = all.sort((a, b) => modelCost[a] - modelCost[b]);
    const own = [usual];
    chosen.push(own);
    for (const model of others)
      spares.push({ own, model, worth: (use * odds(model)) / total / modelBytes(models, model) });
  }
  let room = budget - modelsBytes(models, chosen);
  for (const { own, model } of spares.sort((a, b) => b.worth - a.worth)) {
    room -= modelBytes(models, model);
    if (room >= 0) own.push(model);
  }
  return chosen.map((own) => own.sort((a, b) => a - b));
}

function copyModels(source: Uint8Array, chosen: readonly number[][]): Uint8Array {
  const from = viewModels(source);
  const statesOf = (model: number): [number, number] => [from.firstState[model], from.firstState[model + 1]];
  const kept = chosen.flat();
  const states = kept.map(statesOf).reduce((sum, [start, end]) => sum + end - start, 0);
  const bytes = new Uint8Array(modelsBytes(from, chosen));
  bytes.set(source.subarray(0, MODELS_HEADER_BYTES));
  new Uint32Array(bytes.buffer, 0, 3).set([chosen.length, kept.length, states]);
  const to = viewModels(bytes);
  chosen.forEach((own, radical) => {
    to.firstModel[radical + 1] = to.firstModel[radical] + own.length;
  });
  kept.forEach((model, i) => {
    const [start, end] = statesOf(model);
    to.modelCost[i] = from.modelCost[model];
    to.firstState[i + 1] = to.firstState[i] + end - start;
    for (const plane of PLANES) to.planes[plane].set(from.planes[plane].subarray(start, end), to.firstState[i]);
  });
  return bytes;
}

/**
 * `numbers` gives each character its new number, or -1 to leave it out. The sections come within `budget` bytes if
 * one way of writing each radical does. There are none if the tree spells none of the characters.
 */
export function cutRadicals(pack: Pack, numbers: Int32Array, budget: number): Section[] {
  const nodes = sectionArray(pack, "RTRE", Uint16Array);
  const weights = weighNodes(nodes, numbers, sectionBytes(pack, "PRIR"));
  const unsorted = new Map<number, number>();
  weights.forEach((weight, node) => {
    const radical = nodes[3 * node] & RADICAL_BITS;
    if (weight > 0) unsorted.set(radical, (unsorted.get(radical) ?? 0) + weight);
  });
  if (unsorted.size === 0) return [];
  const uses = new Map([...unsorted].sort(([a], [b]) => a - b));
  const radicals = [...uses.keys()];

  const sections = [section("RTRE", cutTree(nodes, weights, numbers, radicals))];
  const named = findSection(pack, "RNAM");
  if (named) {
    const names = new TextDecoder().decode(named).split("\n");
    sections.push(
      section("RNAM", new TextEncoder().encode(radicals.map((radical) => names[radical]).join("\n")), true),
    );
  }
  const source = sectionBytes(pack, "RHMM");
  const room = sections.reduce((rest, { bytes }) => rest - bytes.length, budget);
  return [section("RHMM", copyModels(source, chooseModels(viewModels(source), uses, room))), ...sections];
}
