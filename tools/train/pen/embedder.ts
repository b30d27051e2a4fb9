import type { Ink } from "../../../host/core/ink.js";
import { loadPack } from "../../../host/core/pack/load.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { instantiateKernel } from "../../../host/pen/instantiate.js";
import { DIMENSIONS, MAP_BYTES } from "../../../host/pen/kernel.js";
import { directionMaps } from "./maps.js";
import { alphabetSections, prototypeSection } from "./sections.js";

/** The device's own network kernel, without a real pack around it. Embeddings have length 1. */
export interface Embedder {
  ofInk(ink: Ink): Float32Array;
  ofMaps(maps: ArrayLike<number>): Float32Array;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function unit(vector: Float32Array): Float32Array {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}

export async function createEmbedder(network: Uint8Array, simd?: boolean): Promise<Embedder> {
  const { kernel } = await instantiateKernel({ simd });
  const placeholder = [{ owner: 0, vector: new Float32Array(DIMENSIONS) }];
  const sections = [
    ...alphabetSections(new Map([["?", 0]])),
    section("NETW", network),
    prototypeSection(placeholder, { temperature: 1, rejectCosine: 0, priorWeight: 0 }),
  ];
  loadPack(kernel, writePack({ name: "embedder", kind: "pen", language: "", licence: "", credits: [] }, sections));
  const embed = (): Float32Array => unit(new Float32Array(kernel.memory.buffer, kernel.embed(), DIMENSIONS));
  return {
    ofInk(ink) {
      directionMaps(kernel, ink);
      return embed();
    },
    ofMaps(maps) {
      new Uint8Array(kernel.memory.buffer, kernel.drawMaps(true), MAP_BYTES).set(maps);
      return embed();
    },
  };
}
