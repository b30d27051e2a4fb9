// The engines of hanpen/web, each as a worker script and as a function, and the build for a script tag.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";
import { ROOT } from "../data/paths.js";

const ENGINES = ["pen", "full"];
const ENGINE_IMPORT = /\/worker\/(pen|full)\.js$/;
const EXPORTED_NAME = /(?<=^export (?:const|function|class) )\w+/gm;
const COMMON: BuildOptions = { absWorkingDir: ROOT, bundle: true, minify: true, format: "iife", target: "es2022" };

const engineName = (path: string): string => basename(path, ".js");
const webPath = (file: string): string => join(ROOT, "dist/web", file);

/** No bundler minifies CSS that lies in a string. */
const minifyStyle: Plugin = {
  name: "minify-style",
  setup({ onLoad }) {
    onLoad({ filter: /(pad|keyboard)[\\/]style\.ts$/ }, async ({ path }) => {
      const [before, css, after] = readFileSync(path, "utf8").split("`");
      const { code } = await transform(css, { loader: "css", minify: true });
      return { contents: before + JSON.stringify(code.trim()) + after, loader: "ts" };
    });
  },
};

/** What dist/lib needs: its engines stay in dist/web, where a bundler can leave them to be fetched on demand. */
export const webPlugins: Plugin[] = [
  minifyStyle,
  {
    name: "engines-apart",
    setup({ onResolve }) {
      onResolve({ filter: ENGINE_IMPORT }, ({ path }) => ({
        path: `../web/${engineName(path)}-engine.js`,
        external: true,
      }));
    },
  },
];

export const replace = (filter: RegExp, contents: (path: string) => string): Plugin => ({
  name: `replace ${filter.source}`,
  setup: ({ onLoad }) => onLoad({ filter }, ({ path }) => ({ contents: contents(path) })),
});

/** No bundler drops a method that is never called, so the files that only such methods use are emptied. */
const omit = (filter: RegExp): Plugin =>
  replace(filter, (path) => `export let ${readFileSync(path, "utf8").match(EXPORTED_NAME)};`);

/** The kernels have no imports and no managed objects, so the loader would only add 2 KB to every page. */
export const withoutLoader = replace(
  /@assemblyscript[\\/]loader/,
  () => `export const instantiate = async (module) => ({ instance: await WebAssembly.instantiate(module) });
    export const instantiateSync = (module) => ({ instance: new WebAssembly.Instance(module) });`,
);
const withoutDrawing = omit(/pen[\\/]drawing\.ts$/);
const withoutRadicalsOrLearning = [
  omit(/pen[\\/](labels|radicals[\\/](explain|frames)|learning[\\/](profile|sample))\.ts$/),
  replace(
    /learning[\\/]lessons\.ts$/,
    () => "export let checkText; export class Lessons { textOf = String.fromCodePoint; allowLongTexts() {} }",
  ),
];

const forScriptTag: Plugin = {
  name: "script-tag",
  setup({ onResolve }) {
    onResolve({ filter: ENGINE_IMPORT }, ({ path }) => ({ path: webPath(`${engineName(path)}-engine.js`) }));
    onResolve({ filter: /\/engines\.js$/ }, () => ({ path: join(ROOT, "host/web/script/engines.ts") }));
  },
};

async function buildEngine(name: string): Promise<void> {
  const stdin = {
    // The WASM comes first: gzip does 1.5 KB better when no code shares a block with its base 64.
    contents: `import "../../pen/instantiate.js"; import { serve } from "./${name}.js"; serve(self);`,
    resolveDir: join(ROOT, "host/web/worker"),
  };
  const plugins = [withoutLoader, withoutDrawing, ...(name === "pen" ? withoutRadicalsOrLearning : [])];
  const { outputFiles } = await build({ ...COMMON, stdin, write: false, plugins, ignoreAnnotations: true });
  const code = outputFiles[0].text;
  writeFileSync(webPath(`${name}-worker.js`), code);
  // All of it lies inside the function, so the function's text is a whole worker script.
  writeFileSync(webPath(`${name}-engine.js`), `export function serve(self){${code}}\n`);
}

export async function buildWeb(): Promise<void> {
  rmSync(webPath(""), { recursive: true, force: true });
  mkdirSync(webPath(""), { recursive: true });
  await Promise.all(ENGINES.map(buildEngine));
  await build({
    ...COMMON,
    entryPoints: ["host/web/script/main.ts"],
    outfile: webPath("hanpen.js"),
    globalName: "hanpen",
    plugins: [minifyStyle, forScriptTag],
  });
}
