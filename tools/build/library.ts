import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "../data/paths.js";
import { buildPortable } from "./portable.js";
import { buildWeb, webPlugins } from "./web.js";

/** Each entry point of package.json's `exports` and `bin`: dist/lib/NAME.js is built from the source of its types. */
function entryPoints(): Record<string, string> {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = JSON.stringify(exports).matchAll(/dist\/types\/([\w/]+)\.d\.ts.*?dist\/lib\/(\w+)\.js/g);
  const sources = Array.from(entries, ([, source, name]) => [name, `host/${source}.ts`]);
  return { ...Object.fromEntries(sources.filter(([name]) => name !== "portable")), cli: "host/cli/main.ts" };
}

/** Bundles the host into dist/lib. Shared code goes into chunks, so that every entry throws the same error class. */
export async function buildLibrary(): Promise<void> {
  rmSync(join(ROOT, "dist/lib"), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: entryPoints(),
    outdir: "dist/lib",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    target: "es2022",
    plugins: webPlugins,
  });
  await buildWeb();
  await buildPortable();
}

export function buildTypes(): void {
  rmSync(join(ROOT, "dist/types"), { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", join(ROOT, "tools/build/tsconfig.types.json")], {
    stdio: "inherit",
  });
}
