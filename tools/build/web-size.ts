import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ROOT } from "../data/paths.js";

/** The two WASM builds, in base64: every module starts with these bytes. */
const EMBEDDED_WASM = /"AGFzbQ[^"]*"/g;

/** Gzipped bytes that importing `names` from the built hanpen/web adds to a minified bundle, its worker's code included. */
export async function importSize(names: string): Promise<{ code: number; withWasm: number }> {
  const stdin = { contents: `export { ${names} } from "./dist/lib/web.js";`, resolveDir: ROOT };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  const { text } = outputFiles[0];
  return { code: gzipSync(text.replace(EMBEDDED_WASM, '""')).length, withWasm: gzipSync(text).length };
}
