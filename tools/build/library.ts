import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { ROOT } from "../data/paths.js";
import { buildPortable } from "./portable.js";
import { buildWeb, webPlugins } from "./web.js";

/** Each entry point of package.json's `exports`: dist/lib/NAME.js is built from the source of its types. */
function entryPoints(): Record<string, string> {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = JSON.stringify(exports).matchAll(/dist\/types\/([\w/]+)\.d\.ts.*?dist\/lib\/(\w+)\.js/g);
  const sources = Array.from(entries, ([, source, name]) => [name, `host/${source}.ts`]);
  return Object.fromEntries(sources.filter(([name]) => name !== "portable"));
}

/** Shared code goes into chunks, so that every entry throws the same error class. */
const BUNDLING: BuildOptions = {
  absWorkingDir: ROOT,
  outdir: "dist/lib",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  target: "es2022",
};

/**
 * The command has chunks of its own. Every module is made to import `recognize`, so that all which that needs lands in
 * one chunk: as thirty, it took Node a quarter longer to start.
 */
const buildCommand = (): Promise<unknown> =>
  build({
    ...BUNDLING,
    entryPoints: { cli: "host/cli/main.ts" },
    chunkNames: "cli-[name]-[hash]",
    inject: ["host/cli/commands/recognize.ts"],
    ignoreAnnotations: true,
  });

/** Bundles the host into dist/lib. */
export async function buildLibrary(): Promise<void> {
  rmSync(join(ROOT, "dist/lib"), { recursive: true, force: true });
  await build({ ...BUNDLING, entryPoints: entryPoints(), plugins: webPlugins });
  await buildCommand();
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
