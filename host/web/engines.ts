import type { Port } from "./worker/protocol.js";

/** The code that runs in the worker. An application bundles only the engines that it names. */
export interface Engine {
  readonly name: "pen" | "full";
  /** @internal Where its worker script is. May throw. */
  locate(): URL;
  /** @internal The same code as one function, which the build makes self-contained. */
  load(): Promise<{ serve(port: Port): void }>;
}

// Bundlers look for these very expressions. The paths are as seen from dist/lib.

/** Single characters. */
export const penEngine: Engine = {
  name: "pen",
  locate: () => new URL("../web/pen-worker.js", import.meta.url),
  load: () => import("./worker/pen.js"),
};

/** The full engine without the pad's keyboard. */
export const bareFullEngine: Engine = {
  name: "full",
  locate: () => new URL("../web/full-worker.js", import.meta.url),
  load: () => import("./worker/full.js"),
};
