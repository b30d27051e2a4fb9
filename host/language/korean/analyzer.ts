import { describeValue, HanpenError } from "../../core/errors.js";
import { openPack, type PackBytes } from "../../core/pack/read.js";
import { decodeInChunks } from "../shared/chunks.js";
import { mix, mixText } from "../shared/hash.js";
import { checkReadingCount } from "../shared/readings.js";
import { Chart } from "./morphology/chart.js";
import { baseForm, type Edge, isUnknownWord, toMorphemes } from "./morphology/edge.js";
import { buildLetterGraph, certainPositions } from "./morphology/letter-graph.js";
import { CATEGORY, joinRuns, type Morpheme } from "./morphology/tags.js";
import { BeamSearch } from "./search/beam.js";
import { startOfText } from "./search/hypothesis.js";
import { ANALYSIS } from "./settings.js";
import { openTables, type Tables } from "./tables/tables.js";

/** In UTF-16 units, for one call. */
export const MAX_TEXT_LENGTH = 100_000;

/** What stands between two spaces, and its morphemes. */
export interface Eojeol {
  text: string;
  morphemes: Morpheme[];
}

export interface Analysis {
  eojeols: Eojeol[];
  /** Its share of the probability of the analyses returned with it. */
  score: number;
}

export interface KoreanAnalyzer {
  /** Up to `top` analyses (1 unless given) of a word or a text, best first. There is always one. */
  analyze(text: string, options?: { top?: number }): Analysis[];
}

function analyze(tables: Tables, text: string, top: number): Analysis[] {
  const { alphabet, dictionary } = tables;
  const words = text.normalize("NFC").match(/[^\s\u200b]+/g) ?? [];
  const identify = (hash: number, edge: Edge): number => {
    const { category } = edge.paradigm;
    if (category === CATEGORY.boundary) return hash;
    return mixText(mix(hash, isUnknownWord(category) ? category : dictionary.categoryTags[category]), baseForm(edge));
  };
  // A name read from the dictionary and the same name read syllable by syllable are two paths and one analysis.
  const pathCount = top === 1 ? 1 : 2 * top + 2;
  const paths = decodeInChunks<Edge>(certainPositions(words.join(" ")), pathCount, (chunk) => {
    const chart = new Chart(buildLetterGraph(chunk, alphabet), dictionary, ANALYSIS);
    return new BeamSearch(chart, tables, ANALYSIS, startOfText(tables)).bestPaths(pathCount, identify);
  });

  const analyses = new Map<string, Analysis>();
  for (const { choices: edges, logScore } of paths) {
    if (analyses.size === top) break;
    const chains: Edge[][] = [[]];
    for (const edge of edges) {
      if (edge.paradigm.category === CATEGORY.boundary && edge.letters) chains.push([]);
      else chains[chains.length - 1].push(edge);
    }
    const eojeols = words.map((text, i) => ({ text, morphemes: joinRuns(toMorphemes(chains[i], dictionary)) }));
    const key = JSON.stringify(eojeols);
    if (!analyses.has(key)) analyses.set(key, { eojeols, score: Math.exp(logScore - paths[0].logScore) });
  }
  const total = [...analyses.values()].reduce((sum, { score }) => sum + score, 0);
  return [...analyses.values()].map(({ eojeols, score }) => ({ eojeols, score: score / total }));
}

/** A morphological analyser and tagger for Korean, from the bytes of `text-ko.hpk`. */
export function createKoreanAnalyzer(options: { pack: PackBytes }): KoreanAnalyzer {
  const tables = openTables(openPack(options?.pack));
  return {
    analyze(text, options) {
      if (typeof text !== "string")
        throw new HanpenError("bad-text", `text must be a string, not ${describeValue(text)}`);
      if (text.length > MAX_TEXT_LENGTH) {
        throw new HanpenError("bad-text", `text has ${text.length} characters; the limit is ${MAX_TEXT_LENGTH}`);
      }
      return analyze(tables, text, checkReadingCount(options?.top ?? 1, text.length));
    },
  };
}
