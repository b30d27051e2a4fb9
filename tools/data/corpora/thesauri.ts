import { dataLines, fileLines } from "../paths.js";
import { debianFile } from "./debian-file.js";
import type { ScriptConversion } from "./scripts.js";

const wordnetLines = (part: string): string[] => fileLines(debianFile("wordnet-base", `data.${part}`));

function gather(pairs: readonly (readonly [word: string, entry: string])[], convert: ScriptConversion): Thesaurus {
  const words = convert(pairs.map(([word]) => word).join("\n")).split("\n");
  const thesaurus = new Map<string, string[]>();
  words.forEach((word, i) => {
    const entries = thesaurus.get(word) ?? [];
    if (!entries.includes(pairs[i][1])) thesaurus.set(word, [...entries, pairs[i][1]]);
  });
  return thesaurus;
}

/** The major category is WordNet's part of speech, and the medium one its lexicographer file, such as noun.food. */
export function readChineseWordnet(convert: ScriptConversion): Thesaurus {
  const categories = new Map<string, string>();
  for (const [part, letter] of Object.entries({ noun: "n", verb: "v", adj: "a", adv: "r" })) {
    for (const line of wordnetLines(part)) categories.set(`${line.slice(0, 8)}-${letter}`, letter + line.slice(9, 11));
  }
  const pairs = dataLines("text/thesaurus/chinese-open-wordnet.tsv.gz").flatMap((line) => {
    const [synset, lemma] = line.split("\t");
    const [word, category] = [lemma.split("+")[0], categories.get(synset)];
    return word && category ? [[word, category] as const] : [];
  });
  return gather(pairs, convert);
}

/** Tongyici Cilin, as in the paper. Its terms are unstated, so nothing made from it is shipped. */
export function readCilin(convert: ScriptConversion): Thesaurus {
  const rows = dataLines("text/thesaurus/cilin-extended.tsv.gz").map((line) => line.split("\t"));
  return gather(
    rows.flatMap(([code, words]) =>
      words.split(" ").flatMap((word) => (word ? [[word, code.slice(0, 2)] as const] : [])),
    ),
    convert,
  );
}

/** Each word's semantic entries. */
export type Thesaurus = ReadonlyMap<string, readonly string[]>;
