// The module's whole interface: docs/native.md. Only numbers cross it.

export { setContext, suggest } from "./context/context";
export { drawMaps } from "./ink/direction-maps";
export { prepareInk } from "./ink/path";
export { reserveInk } from "./ink/raw";
export { cutSteps } from "./ink/trajectory";
export { allow, allowAll, forget } from "./learn/lessons";
export { adapt, recall } from "./learn/recall";
export { accept, learn } from "./learn/teach";
export { setPriorScale } from "./match/characters";
export { rank } from "./match/rank";
export { bestOdds, finish, resultsAddress } from "./match/shortlist";
export { sieve } from "./match/sieve";
export { workBytes } from "./memory";
export { embed, embedAll } from "./network/cascade";
export { embedSteps } from "./network/trajectory-network";
export { loadPack, reservePack, useMemory, usePack } from "./pack/load";
export { cutFrames, framesAddress } from "./radicals/frames";
export { decodeRadicals } from "./radicals/read";
export { rescore } from "./radicals/rescore";
export { recognize } from "./recognize";

/** Rises when exports are added. Those that exist keep their meaning. */
export function interfaceVersion(): i32 {
  return 2;
}
