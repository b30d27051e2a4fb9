/** The exports of either WASM build. docs/native.md says what each does. */
export interface Kernel {
  memory: WebAssembly.Memory;
  interfaceVersion(): number;
  reservePack(bytes: number): number;
  loadPack(): number;
  usePack(address: number, bytes: number): number;
  useMemory(address: number, bytes: number): number;
  workBytes(): number;
  reserveInk(points: number): number;
  prepareInk(): number;
  allowAll(allowed: boolean): void;
  allow(label: number): number;
  learn(label: number): number;
  accept(label: number): number;
  setPriorScale(scale: number): void;
  forget(label: number): number;
  recognize(top: number, method: number): number;
  setContext(codePoint: number): number;
  suggest(top: number): number;
  resultsAddress(): number;
  bestOdds(): number;
  drawMaps(withPenUp: boolean): number;
  cutSteps(): number;
  embed(): number;
  embedSteps(network: number): number;
  embedAll(): number;
  adapt(): void;
  sieve(): number;
  rank(): void;
  rescore(): void;
  recall(): void;
  finish(top: number): number;
  cutFrames(): number;
  framesAddress(): number;
  decodeRadicals(beam: number): number;
}

/** The second argument of `recognize`. */
export const KernelMethod = { auto: 0, network: 1, hmm: 2, partial: 3, glance: 4 } as const;

/** The networks' sections, in the order in which they are asked. A pack has one or more. */
export const NETWORK_TAGS = ["TRJ1", "TRJ2", "NETW"];

export const MAP_BYTES = 16 * 16 * 16;
export const TRAJECTORY_BYTES = 96 * 16;
export const DIMENSIONS = 128;
/** The length of the kernel's shortlist, and so the most candidates that one call gives. */
export const MAX_CANDIDATES = 400;
