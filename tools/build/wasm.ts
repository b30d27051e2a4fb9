import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { MAX_ACCEPTED } from "../../host/pen/learning/profile.js";
import { ROOT } from "../data/paths.js";

const COMMON = [
  ..."-O3 --converge --noAssert --runtime stub --use abort= --stackSize 0".split(" "),
  ...["--use", `MAX_ACCEPTED=${MAX_ACCEPTED}`],
];
const BUILDS = {
  simd: ["--enable", "simd"],
  // WebAssembly 1.0 alone, for older Safari and small interpreters.
  plain: ["--disable", "bulk-memory,nontrapping-f2i,sign-extension,mutable-globals"],
};
/** Print has a module of its own, so that those who only read ink do not download it. */
const MODULES = { pen: "assembly/index.ts", print: "assembly/print/index.ts" };

export async function compile(entry: string, output: string, build: keyof typeof BUILDS): Promise<void> {
  const { error } = await asc.main([entry, "--outFile", output, ...COMMON, ...BUILDS[build]], {
    stderr: process.stderr,
  });
  if (error) throw error;
}

/** Compiles the kernels to dist/wasm, and embeds each build in a module that the host imports. */
export async function buildWasm(modules = Object.keys(MODULES) as (keyof typeof MODULES)[]): Promise<void> {
  for (const module of modules) {
    const entry = MODULES[module];
    const generated = join(ROOT, `host/${module}/generated`);
    mkdirSync(generated, { recursive: true });
    for (const name of ["simd", "plain"] as const) {
      const output = join(ROOT, `dist/wasm/${module}-${name}.wasm`);
      await compile(join(ROOT, entry), output, name);
      const base64 = readFileSync(output).toString("base64");
      writeFileSync(join(generated, `${name}.ts`), `export const base64: string = "${base64}";\n`);
    }
  }
}
