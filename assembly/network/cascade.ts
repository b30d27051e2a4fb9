// A pack's networks share one space, so that their embeddings add up. The small one goes first, and often alone.

import { drawMaps } from "../ink/direction-maps";
import { cutSteps } from "../ink/trajectory";
import { EMBEDDING } from "./activations";
import { DIMENSIONS, layerCount, Network } from "./layers";
import { embedMaps } from "./map-network";
import { embedSteps } from "./trajectory-network";

/** The sum so far, as f32. EMBEDDING itself is changed by adapting. */
const TOTAL: usize = memory.data(128 * 4, 16);

function addToTotal(isFirst: bool): void {
  for (let at: usize = 0; at < <usize>DIMENSIONS * 4; at += 4) {
    const total = load<f32>(EMBEDDING + at) + (isFirst ? 0 : load<f32>(TOTAL + at));
    store<f32>(TOTAL + at, total);
    store<f32>(EMBEDDING + at, total);
  }
}

export function hasSecondOpinion(): bool {
  return layerCount(Network.Small) > 0 && layerCount(Network.Large) + layerCount(Network.Map) > 0;
}

/** Embeds the prepared ink with the small trajectory network, or with the map network if that is all there is. */
export function embedFirst(): void {
  if (layerCount(Network.Small) > 0) {
    cutSteps();
    embedSteps(Network.Small);
  } else {
    drawMaps(true);
    embedMaps();
  }
  addToTotal(true);
}

/** Adds the other networks' embeddings to that of `embedFirst`. */
export function embedRest(): void {
  if (embedSteps(Network.Large) !== 0) addToTotal(false);
  if (layerCount(Network.Map) === 0) return;
  drawMaps(true);
  embedMaps();
  addToTotal(false);
}

/** Embeds the prepared ink with every network. Returns the embedding's address. */
export function embedAll(): usize {
  embedFirst();
  if (hasSecondOpinion()) embedRest();
  return EMBEDDING;
}

/** Embeds the maps that were last drawn; without a map network, the prepared ink. Returns 0 without any network. */
export function embed(): usize {
  return layerCount(Network.Map) === 0 && layerCount(Network.Small) > 0 ? embedAll() : embedMaps();
}
