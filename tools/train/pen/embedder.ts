import { flattenInk, type Ink } from "../../../host/core/ink.js";
import type { Section } from "../../../host/core/pack/layout.js";
import { loadPack } from "../../../host/core/pack/load.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { instantiateKernel } from "../../../host/pen/instantiate.js";
import { DIMENSIONS, NETWORK_TAGS } from "../../../host/pen/kernel.js";
import { loadInk } from "../../../host/pen/load-ink.js";
import { dot, unit } from "../../common/vectors.js";
import { type FloatNetwork, quantizeNetwork } from "../network/quantize-network.js";
import { alphabetSections, prototypeSection, tuningSection } from "./sections.js";

/** The least cosine between the kernel's embedding and PyTorch's that a pack may ship with. */
const FAITHFUL = 0.995;

/** The device's own network kernels, without a real pack around them. Embeddings have length 1. */
export interface Embedder {
  /** The sum of all the networks. */
  ofInk(ink: Ink): Float32Array;
  /** One network alone, on direction maps or steps. */
  ofInput(tag: string, input: ArrayLike<number>): Float32Array;
}

export async function createEmbedder(networks: readonly Section[], simd?: boolean): Promise<Embedder> {
  const { kernel } = await instantiateKernel({ simd });
  const placeholder = [{ owner: 0, vector: new Float32Array(DIMENSIONS) }];
  const sections = [
    ...alphabetSections(new Map([["?", 0]])),
    ...networks,
    tuningSection(),
    prototypeSection(placeholder, { temperature: 1, rejectCosine: 0, priorWeight: 0 }),
  ];
  loadPack(kernel, writePack({ name: "embedder", kind: "pen", language: "", licence: "", credits: [] }, sections));
  const embeddingAt = (address: number): Float32Array =>
    unit(new Float32Array(kernel.memory.buffer, address, DIMENSIONS));
  return {
    ofInk(ink) {
      loadInk(kernel, flattenInk(ink));
      return embeddingAt(kernel.embedAll());
    },
    ofInput(tag, input) {
      const isMap = tag === "NETW";
      new Uint8Array(kernel.memory.buffer).set(input, isMap ? kernel.drawMaps(true) : kernel.cutSteps());
      return embeddingAt(isMap ? kernel.embed() : kernel.embedSteps(1 + NETWORK_TAGS.indexOf(tag)));
    },
  };
}

/** The sections of networks in the order of the cascade, checked against PyTorch's embeddings. */
export async function networkSections(networks: readonly FloatNetwork[]): Promise<Section[]> {
  const sections = networks.map(({ layers }, i) => section(NETWORK_TAGS[i], quantizeNetwork(layers)));
  const embedder = await createEmbedder(sections);
  for (const [i, { tag }] of sections.entries()) {
    const cosines = networks[i].probes.map(({ input, embedding }) =>
      dot(embedder.ofInput(tag, input), unit(Float32Array.from(embedding))),
    );
    const worst = Math.min(...cosines);
    if (!(worst >= FAITHFUL)) throw new Error(`${tag} strays from its float network: a cosine of ${worst}`);
  }
  return sections;
}
