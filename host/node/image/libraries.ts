// Loads the decoders, each when a file first needs it.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { HanpenError } from "../../core/errors.js";

const compiled = new Map<string, WebAssembly.Module>();

/** `specifier` names a WASM file in a package. */
export function compileModule(specifier: string): WebAssembly.Module {
  const module =
    compiled.get(specifier) ?? new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(specifier)));
  compiled.set(specifier, module);
  return module;
}

/** Imports a package that is too large to be installed with hanpen. */
export async function importOptional<T>(name: string, format: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    const advice = `run "npm install ${name}" where hanpen is installed, with -g if hanpen is global`;
    throw new HanpenError("unsupported", `${format} files need an optional package: ${advice}`);
  }
}

export interface Codec<Exports> {
  exports: Exports;
  /** What it has written to its standard error. */
  complaints: string[];
  /** Whether its latest request for memory was refused. Many decoders then fail as they do on a damaged file. */
  isStarved(): boolean;
}

/** Starts an Emscripten module. Each file gets one of its own: a failure ends it, and its memory never shrinks. */
export async function startCodec<Exports>(
  factory: (options: object) => Promise<Exports>,
  specifier: string,
): Promise<Codec<Exports>> {
  const module = compileModule(specifier);
  const complaints: string[] = [];
  let isStarved = false;

  function watch(memory: WebAssembly.Memory): void {
    memory.grow = (pages) => {
      isStarved = true;
      const before = WebAssembly.Memory.prototype.grow.call(memory, pages);
      isStarved = false;
      return before;
    };
  }

  // Emscripten would print a fault in starting, and never settle, so the fault is passed round it.
  const exports = await new Promise<Exports>((resolve, reject) => {
    function instantiateWasm(imports: WebAssembly.Imports, done: (...made: unknown[]) => void): object {
      try {
        const instance = new WebAssembly.Instance(module, imports);
        for (const each of Object.values(instance.exports)) if (each instanceof WebAssembly.Memory) watch(each);
        done(instance, module);
        return instance.exports;
      } catch (error) {
        reject(error);
        return {};
      }
    }
    const complain = (line: string) => complaints.push(line);
    factory({ noInitialRun: true, print: complain, printErr: complain, instantiateWasm }).then(resolve, reject);
  });
  return { exports, complaints, isStarved: () => isStarved };
}
