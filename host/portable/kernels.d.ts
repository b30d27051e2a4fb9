// The plain WASM builds, translated by Binaryen's wasm2js. The build supplies their code.

import type { Instantiate } from "../core/wasm.js";

export const instantiatePen: Instantiate;
export const instantiatePrint: Instantiate;
