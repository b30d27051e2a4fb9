import { type Pack, sectionArray, sectionBytes } from "../core/pack/read.js";

/** The characters of a pen pack that the kernel has checked, in code point order. */
export function readLabels(pack: Pack): string[] {
  // Runs of consecutive code points: for each, its first code point and that character's index.
  const runs = sectionArray(pack, "LABL", Uint32Array);
  const count = sectionBytes(pack, "PRIR").length;
  const labels: string[] = [];
  for (let at = 0; at < runs.length; at += 2) {
    for (let code = runs[at]; labels.length < (runs[at + 3] ?? count); code++) labels.push(String.fromCodePoint(code));
  }
  return labels;
}
