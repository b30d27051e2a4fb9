// npm run bench [part...]: speed and memory, each beside a peer or a baseline in the same run.

import { cpus } from "node:os";
import { runParts } from "../common/command.js";

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
await runParts("bench", {
  zinnia: () => import("./zinnia.js"),
  packs: () => import("./packs.js"),
  stages: () => import("./stages.js"),
  memory: () => import("./memory.js"),
  sizes: () => import("./sizes.js"),
  lines: () => import("./lines.js"),
  language: () => import("./language.js"),
  korean: () => import("./korean.js"),
  print: () => import("./print.js"),
  photos: () => import("./photos.js"),
  convert: () => import("./convert.js"),
  refusals: () => import("./refusals.js"),
  growth: () => import("./growth.js"),
  million: () => import("./million.js"),
  web: () => import("./web.js"),
  portable: () => import("./portable.js"),
});
