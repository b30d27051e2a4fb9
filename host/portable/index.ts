// hanpen/portable: the library for runtimes without WebAssembly, TextDecoder or atob. tools/build/portable.ts bundles it.

import { createRecognizer as createWasmRecognizer, type Recognizer, type RecognizerOptions } from "../index.js";
import { createPageReader as createWasmPageReader, type PageReader, type PageReaderOptions } from "../print/index.js";
import { instantiatePen, instantiatePrint } from "./kernels.js";

export * from "../index.js";
export * from "../language/convert/index.js";
export * from "../language/index.js";
// A page has a type of this name too, without "overlaid".
export type { Direction } from "../line/index.js";
export * from "../line/index.js";
export * from "../print/index.js";
export { fromBase64 } from "./base64.js";

/** Runs the kernels as JavaScript, unless `wasm` is given. */
export const createRecognizer = (options: RecognizerOptions): Promise<Recognizer> =>
  createWasmRecognizer(options?.wasm ? options : { ...options, wasm: instantiatePen, simd: false });

/** Runs the kernels as JavaScript, unless `wasm` is given. */
export const createPageReader = (options: PageReaderOptions): Promise<PageReader> =>
  createWasmPageReader(options?.wasm ? options : { ...options, wasm: instantiatePrint, simd: false });
