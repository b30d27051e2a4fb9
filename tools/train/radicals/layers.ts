// The patent's first technique: a sequence of complete radical sets, from the characters down to the strokes.

import type { RadicalGraph, Selection } from "./graph.js";

/** Decomposes each radical of a layer that has rules and is no descendant of another in it. Undefined at the strokes. */
function evolve({ children }: RadicalGraph, layer: ReadonlySet<string>): Set<string> | undefined {
  const childrenOf = (key: string): string[] => [...(children.get(key) ?? [])];
  // A Set visits what is added while it is walked, which makes this the closure.
  const descendants = new Set([...layer].flatMap(childrenOf));
  for (const key of descendants) for (const child of childrenOf(key)) descendants.add(child);
  const isActive = (key: string): boolean => childrenOf(key).length > 0 && !descendants.has(key);
  if (![...layer].some(isActive)) return undefined;
  return new Set([...layer].flatMap((key) => (isActive(key) ? childrenOf(key) : [key])));
}

/** Every layer, the characters themselves first. */
export function layersOf(graph: RadicalGraph, characters: Iterable<string>): Set<string>[] {
  const layers: Set<string>[] = [];
  for (let layer: Set<string> | undefined = new Set(characters); layer; layer = evolve(graph, layer))
    layers.push(layer);
  return layers;
}

/** Splits a character until each piece is in the layer. Every path down meets one, since a layer is complete. */
export function selectLayer(layer: ReadonlySet<string>): Selection {
  const select: Selection = (piece) =>
    layer.has(piece.key) || piece.children.length === 0 ? [piece] : piece.children.flatMap(select);
  return select;
}

/** Likelihood less the description length of the models, ½ · K · ln T, in nats. Higher is better. */
export const descriptionLengthCriterion = (logLikelihood: number, parameters: number, samples: number): number =>
  logLikelihood - 0.5 * parameters * Math.log(samples);
