import type { KoreanAnalyzer } from "../../../host/language/korean/index.js";
import { joinRuns, type Morpheme } from "../../../host/language/korean/morphology/tags.js";
import { sentenceText, type TaggedEojeol } from "../../train/korean/corpus/treebank.js";
import { keysOf } from "../../train/korean/morphology/observations.js";

export const describeMorphemes = (morphemes: readonly Morpheme[]): string => keysOf(morphemes).join("+");

/** An eojeol whose annotation cannot be mapped has no analysis to find, and counts as a miss. */
const expected = ({ morphemes }: TaggedEojeol): string => describeMorphemes(joinRuns(morphemes ?? []));

/** For each eojeol, the rank from 1 of the treebank's analysis (every morpheme and tag), or Infinity beyond `top`. */
export function rankAnalyses(analyzer: KoreanAnalyzer, eojeols: readonly TaggedEojeol[], top: number): number[] {
  const ranks = new Map<TaggedEojeol, number>();
  for (const eojeol of new Set(eojeols)) {
    const found = analyzer.analyze(eojeol.text, { top }).map(({ eojeols }) => describeMorphemes(eojeols[0].morphemes));
    ranks.set(eojeol, found.indexOf(expected(eojeol)) + 1 || Infinity);
  }
  return eojeols.map((eojeol) => ranks.get(eojeol) as number);
}

/** The share of eojeols that the best path through their sentence analyses as the treebank does. */
export function taggingAccuracy(analyzer: KoreanAnalyzer, sentences: readonly TaggedEojeol[][]): number {
  const right = sentences.flatMap((sentence) => {
    const [{ eojeols }] = analyzer.analyze(sentenceText(sentence));
    return sentence.map((eojeol, i) => describeMorphemes(eojeols[i]?.morphemes ?? []) === expected(eojeol));
  });
  return right.filter(Boolean).length / right.length;
}
