import { callFacts } from "./calls.js";
import { addPinned } from "./facts.js";
import { flagFacts } from "./flags.js";

/** Adds today's calls and flags to the lists in test/compatibility. It never takes anything away. */
export async function pinSurface(): Promise<void> {
  addPinned("calls", callFacts());
  addPinned("flags", await flagFacts());
}
