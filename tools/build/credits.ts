import { readFileSync } from "node:fs";
import { META_TAG } from "../../host/core/pack/layout.js";
import { openPack } from "../../host/core/pack/read.js";
import { writePack } from "../../host/core/pack/write.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { describePack } from "../data/credits.js";
import { bundledPackNames, modelPath } from "../data/paths.js";

/** A bundled pack with the licence and credits that the manifest gives it. Every other section keeps its bytes. */
function restamped(pack: Uint8Array): Uint8Array {
  const { meta, sections } = openPack(pack);
  const { licence, credits } = describePack(meta.name);
  return writePack(
    { ...meta, licence, credits },
    sections.filter(({ tag }) => tag !== META_TAG),
  );
}

export function restampPacks(): void {
  for (const path of bundledPackNames().map(modelPath)) {
    const before = readFileSync(path);
    const after = restamped(before);
    if (before.equals(after)) continue;
    writeFileAtomically(path, after);
    console.log(`${path}: ${after.length} bytes`);
  }
}
