// npx tsx tools/build/compatibility/pin.ts: adds today's calls and flags to what is promised. It never takes anything away.

import { callFacts } from "./calls.js";
import { readPinned, writePinned } from "./facts.js";
import { flagFacts } from "./flags.js";

writePinned("calls", [...readPinned("calls"), ...callFacts()]);
writePinned("flags", [...readPinned("flags"), ...(await flagFacts())]);
