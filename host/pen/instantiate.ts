import { type BuildOptions, instantiateBuild } from "../core/wasm.js";
import { base64 as plain } from "./generated/plain.js";
import { base64 as simd } from "./generated/simd.js";
import type { Kernel } from "./kernel.js";

export type { BuildOptions };

/** A new instance with memory of its own, and whether it is the SIMD build. */
export function instantiateKernel(options?: BuildOptions): Promise<{ kernel: Kernel; simd: boolean }> {
  return instantiateBuild({ simd, plain, name: "pen", mark: "reserveInk" }, options ?? {});
}
