import { instantiate, instantiateSync } from "@assemblyscript/loader";
import { badOption, describeValue, HanpenError } from "./errors.js";

type Instantiated = { exports: object } | { instance: { exports: object } };
/** Gives a new instance at each call, alone or as `WebAssembly.instantiate` pairs it with its module. */
export type Instantiate = (imports: Record<string, never>) => Instantiated | PromiseLike<Instantiated>;

export interface BuildOptions {
  /** `false` forces the plain build. By default the SIMD build is used wherever it is valid. With `wasm`, says which that is. */
  simd?: boolean;
  /** In place of the embedded WASM, for hosts that compile no bytes: a file of `hanpen/wasm`, compiled or instantiated. */
  wasm?: WebAssembly.Module | Instantiate;
}

/** A module's two builds, in base 64; its name in `hanpen/wasm`; and an export that the other module lacks. */
interface Builds {
  simd: string;
  plain: string;
  name: string;
  mark: string;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const unsupported = (message: string): HanpenError => new HanpenError("unsupported", message);

/** A page's main thread may refuse the synchronous call. The other makes Node load `fetch`, which takes 20 ms. */
const start = (module: WebAssembly.Module): Instantiated | Promise<Instantiated> =>
  typeof document === "undefined" ? instantiateSync(module) : instantiate(module);

/** Says what to do about a runtime's refusal to compile or instantiate. */
function explainRefusal(error: unknown): HanpenError {
  const cause = `cannot start WebAssembly (${(error as Error).message})`;
  return unsupported(
    /memory/i.test(cause)
      ? `${cause}. An instance reserves up to 10 GB of address space: raise ulimit -v, or set NODE_OPTIONS=--disable-wasm-trap-handler`
      : `${cause}. Allow 'wasm-unsafe-eval', give a compiled module as the wasm option, or use hanpen/portable`,
  );
}

/** A new instance of a module, and whether it is the SIMD build. */
export async function instantiateBuild<Exports>(
  builds: Builds,
  { wasm, simd }: BuildOptions,
): Promise<{ kernel: Exports; simd: boolean }> {
  const wanted = `wasm must be hanpen/wasm/${builds.name}-simd.wasm or -plain.wasm, as a WebAssembly.Module or a function that instantiates it`;
  if (typeof wasm !== "function") {
    if (typeof WebAssembly === "undefined") {
      throw unsupported(
        "this runtime has no WebAssembly: turn it on (in Node, drop --jitless), or use hanpen/portable",
      );
    }
    // Not instanceof, which fails for a module from another realm.
    if (wasm != null && Object.prototype.toString.call(wasm) !== "[object WebAssembly.Module]") {
      throw badOption(`${wanted}, not ${describeValue(wasm)}`);
    }
  }
  let usesSimd = simd === true;
  let started: Partial<{ exports: object; instance: { exports: object } }> | undefined;
  try {
    if (wasm == null) {
      const fast = simd === false ? undefined : decode(builds.simd);
      usesSimd = !!fast && WebAssembly.validate(fast);
      started = await start(await WebAssembly.compile(fast && usesSimd ? fast : decode(builds.plain)));
    } else started = await (typeof wasm === "function" ? (wasm as Instantiate)({}) : start(wasm));
  } catch (error) {
    // A function's failure is its author's to read.
    throw typeof wasm === "function" ? error : explainRefusal(error);
  }
  const kernel = (started?.instance ?? started)?.exports;
  if (!kernel || !(builds.mark in kernel)) throw badOption(`${wanted}; this one has no export ${builds.mark}`);
  return { kernel: kernel as Exports, simd: usesSimd };
}
