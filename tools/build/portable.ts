// hanpen/portable: one file that imports nothing, with the kernels translated to JavaScript.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { buildPath, ROOT } from "../data/paths.js";
import { replace, withoutLoader } from "./web.js";

/** `--emscripten` gives a function that makes a new instance, where the default is a module with one shared memory. */
const FLAGS = ["-O2", "--emscripten"];

/** The source of a function that instantiates a module's plain build. It takes seconds, so it is cached. */
function translate(module: string): string {
  const wasm = join(ROOT, `dist/wasm/${module}-plain.wasm`);
  const key = createHash("sha256").update(readFileSync(wasm)).update(FLAGS.join()).digest("hex");
  const cached = buildPath(`wasm2js/${key.slice(0, 16)}.js`);
  if (!existsSync(cached)) {
    const wasm2js = createRequire(import.meta.url).resolve("binaryen/bin/wasm2js");
    const code = execFileSync(process.execPath, [wasm2js, wasm, ...FLAGS], { maxBuffer: 2 ** 26 });
    mkdirSync(buildPath("wasm2js"), { recursive: true });
    writeFileSync(cached, code);
  }
  return `(imports) => ({ exports: (${readFileSync(cached, "utf8")})(imports) })`;
}

const kernels: Plugin = {
  name: "kernels",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/kernels\.js$/ }, ({ path }) => ({ path, namespace: "wasm2js" }));
    onLoad({ filter: /./, namespace: "wasm2js" }, () => ({
      contents: `export const instantiatePen = ${translate("pen")}, instantiatePrint = ${translate("print")};`,
    }));
  },
};

export async function buildPortable(): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: ["host/portable/index.ts"],
    outfile: "dist/lib/portable.js",
    bundle: true,
    minify: true,
    format: "esm",
    // Mini programs run on a phone's own engine, and their tools know no later syntax for certain.
    target: "es2018",
    inject: ["host/portable/text-decoder.ts", "host/portable/atob.ts"],
    // The loader makes a TextDecoder as it is imported.
    plugins: [kernels, withoutLoader, replace(/generated[\\/]\w+\.ts$/, () => 'export const base64 = "";')],
  });
}
