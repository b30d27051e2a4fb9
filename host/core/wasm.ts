import { instantiate, instantiateSync } from "@assemblyscript/loader";

export interface BuildOptions {
  /** `false` forces the plain build. By default the SIMD build is used wherever it is valid. */
  simd?: boolean;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** A new instance of one of a module's two builds, which are in base 64, and whether it is the SIMD build. */
export async function instantiateBuild<Exports>(
  builds: { simd: string; plain: string },
  options: BuildOptions,
): Promise<{ kernel: Exports; simd: boolean }> {
  const fast = options.simd === false ? undefined : decode(builds.simd);
  const usesSimd = fast !== undefined && WebAssembly.validate(fast);
  const module = await WebAssembly.compile(usesSimd ? fast : decode(builds.plain));
  // A page's main thread may refuse the synchronous call. The other makes Node load `fetch`, which takes 20 ms.
  const { instance } = typeof document === "undefined" ? instantiateSync(module) : await instantiate(module);
  return { kernel: instance.exports as Exports, simd: usesSimd };
}
