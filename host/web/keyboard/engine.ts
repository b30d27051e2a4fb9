import { bareFullEngine, type Engine } from "../engines.js";
import { Keyboard } from "./keyboard.js";

/** The keyboard needs the full engine, and travels with it so that bundles of the pen engine go without. */
export type PadEngine = Engine & { Keyboard?: typeof Keyboard };

/** Also the keyboard, lines, reranking by context, suggestions, readings, radicals and learning. */
export const fullEngine: Engine = /* @__PURE__ */ Object.assign({ Keyboard }, bareFullEngine);
