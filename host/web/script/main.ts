// dist/web/hanpen.js: all of hanpen/web as the global `hanpen`, with the pad already defined.

import { penEngine } from "../engines.js";
import { fullEngine } from "../keyboard/engine.js";
import { definePad } from "../pad/element.js";
import { serve } from "../worker/full.js";

export * from "../index.js";

// The default engine is the full one here, so it has the keyboard too.
Object.assign(penEngine, fullEngine);

if (!globalThis.document) serve(globalThis as unknown as Worker);
// Packs' script tags may come after this one, and the page may want to define the pad with options of its own.
else if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => definePad());
else definePad();
