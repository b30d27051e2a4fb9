import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import { SECTION } from "../../../../host/language/korean/tables/layout.js";
import {
  evidenceWeight,
  JAMO_TOTAL,
  jamoOf,
  MAX_RATIO,
  PART_STARTS,
} from "../../../../host/language/korean/tables/similar-syllables.js";
import { isSyllable } from "../../../../host/language/shared/hangul.js";
import { addCount, sum } from "../../../common/counts.js";
import { costByte } from "../../ngrams/trie.js";
import { shapeCosts } from "../jamo-similarity.js";
import type { Confusion } from "../pen-confusions.js";

/** The share of shape similarity in the table, which holds for other recognisers too. The rest is our recogniser's. */
const SHAPE_SHARE = 0.3;
/** A sign gets a row if it is read for syllables this often. */
const LEAST_SIGN_COUNT = 20;
/** How many misreadings a row needs to outweigh the prior. */
const PRIOR_COUNT = 2;
const ROUNDS = 8;

const partOf = (jamo: number): number => PART_STARTS.findLastIndex((start) => start <= jamo);
const partTotal = (row: Float64Array, jamo: number): number =>
  sum(row.subarray(PART_STARTS[partOf(jamo)], PART_STARTS[partOf(jamo) + 1]));
const normalise = (row: Float64Array): Float64Array => row.map((count, jamo) => count / partTotal(row, jamo));

/** One written jamo, and the table's row for each of the wrong candidates that it was read as. */
interface Example {
  jamo: number;
  rows: number[];
  weights: number[];
}

function listExamples(confusions: readonly Confusion[], signs: readonly number[]): Example[] {
  return confusions.flatMap(({ written, read }) => {
    const evidence = read.filter(({ text }) => isSyllable(text.charCodeAt(0)) || signs.includes(text.charCodeAt(0)));
    const codes = evidence.map(({ text }) => text.charCodeAt(0));
    const weights = evidence.map(({ score }) => evidenceWeight(score));
    return jamoOf(written.charCodeAt(0)).map((jamo, part) => ({
      jamo,
      rows: codes.map((code) => (isSyllable(code) ? jamoOf(code)[part] : JAMO_TOTAL + signs.indexOf(code))),
      weights,
    }));
  });
}

/** p(written jamo | row) over p(written jamo), with the candidates as a mixture fitted by expectation-maximisation. */
function fitRatios(examples: readonly Example[], rowCount: number): Float64Array[] {
  const written = new Float64Array(JAMO_TOTAL).fill(1);
  for (const { jamo } of examples) written[jamo]++;
  const prior = normalise(written);
  let table: Float64Array[] = Array.from({ length: rowCount }, () => prior);
  for (let round = 0; round < ROUNDS; round++) {
    const counts = table.map(() => prior.map((share) => PRIOR_COUNT * share));
    for (const { jamo, rows, weights } of examples) {
      const shares = rows.map((row, i) => weights[i] * table[row][jamo]);
      const total = sum(shares);
      for (let i = 0; i < rows.length; i++) counts[rows[i]][jamo] += shares[i] / total;
    }
    table = counts.map(normalise);
  }
  return table.map((row) => row.map((share, jamo) => share / prior[jamo]));
}

/** The same ratios from shape similarity, for a jamo that was read. */
function shapeRatios(read: number): Float64Array {
  const part = partOf(read);
  const start = PART_STARTS[part];
  const odds = shapeCosts()[part].map((row) => Math.exp(-row[read - start]));
  const ratios = new Float64Array(JAMO_TOTAL).fill(1);
  ratios.set(
    odds.map((value) => (value * odds.length) / sum(odds)),
    start,
  );
  return ratios;
}

export function similarSections(confusions: readonly Confusion[]): Section[] {
  const signCounts = new Map<number, number>();
  for (const { text } of confusions.flatMap(({ read }) => read)) {
    if (text.length === 1 && !isSyllable(text.charCodeAt(0))) addCount(signCounts, text.charCodeAt(0), 1);
  }
  const signs = [...signCounts]
    .flatMap(([code, count]) => (count >= LEAST_SIGN_COUNT ? code : []))
    .sort((a, b) => a - b);
  const rows = fitRatios(listExamples(confusions, signs), JAMO_TOTAL + signs.length).map((observed, row) => {
    const shapes = row < JAMO_TOTAL ? shapeRatios(row) : observed;
    return Array.from(observed, (ratio, jamo) =>
      costByte(((1 - SHAPE_SHARE) * ratio + SHAPE_SHARE * shapes[jamo]) / MAX_RATIO),
    );
  });
  return [
    section(SECTION.similarSigns, Uint16Array.from(signs)),
    section(SECTION.similar, Uint8Array.from(rows.flat())),
  ];
}
