// npm run build [wasm] [library] [types] [native] [notice] [credits] [pins]: the steps named, or else the four
// that make the package.

import { restampPacks } from "./credits.js";
import { buildLibrary, buildTypes } from "./library.js";
import { buildNative } from "./native.js";
import { buildNotice } from "./notice.js";

const STEPS: Record<string, () => unknown> = {
  // The compiler takes seconds to load, so only its own step imports it.
  wasm: async () => (await import("./wasm.js")).buildWasm(),
  library: buildLibrary,
  types: buildTypes,
  native: buildNative,
  notice: buildNotice,
  credits: restampPacks,
  pins: async () => (await import("./compatibility/pin.js")).pinSurface(),
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in STEPS));
if (unknown) throw new Error(`no build step is named ${unknown}; there are ${Object.keys(STEPS).join(", ")}`);
for (const name of wanted.length > 0 ? wanted : ["wasm", "library", "types", "native"]) await STEPS[name]();
