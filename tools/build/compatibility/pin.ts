import { callFacts } from "./calls.js";
import { readPinned, writePinned } from "./facts.js";
import { flagFacts } from "./flags.js";

/** Adds today's calls and flags to the lists in test/compatibility. It never takes anything away. */
export async function pinSurface(): Promise<void> {
  writePinned("calls", [...readPinned("calls"), ...callFacts()]);
  writePinned("flags", [...readPinned("flags"), ...(await flagFacts())]);
}
