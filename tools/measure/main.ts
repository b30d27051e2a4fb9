// npm run measure [part...]: accuracy on the real ink that is kept for measuring.

import { runParts } from "../common/command.js";

await runParts("measure", {
  characters: () => import("./characters.js"),
  running: () => import("./running-hand.js"),
  radicals: () => import("./radicals.js"),
  lines: () => import("./lines.js"),
  phrases: () => import("./phrases.js"),
  withheld: () => import("./withheld.js"),
  learning: () => import("./learning.js"),
  context: () => import("./context.js"),
  native: () => import("./native.js"),
  pages: () => import("./pages.js"),
  templates: () => import("./templates.js"),
  conversion: () => import("./convert.js"),
  words: () => import("./words/table.js"),
  korean: () => import("./korean/table.js"),
  analyser: async () => ({ run: (await import("./korean/table.js")).printAnalyser }),
});
