import { openPack } from "../../../../host/core/pack/read.js";
import { openTables } from "../../../../host/language/korean/tables/tables.js";
import { readBundledPack } from "../../../../host/node/packs.js";

export const pack = readBundledPack("text-ko");
export const tables = openTables(openPack(pack));

/** "학[고교]" is a certain 학, then 고 and 교 with falling scores. */
export function lattice(pattern: string, scores = [0.5, 0.3, 0.1, 0.05]) {
  return [...pattern.matchAll(/\[(.+?)\]|./gsu)].map(([text, choices]) =>
    choices ? [...choices].map((text, i) => ({ text, score: scores[i] })) : [{ text, score: 1 }],
  );
}
