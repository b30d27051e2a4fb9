import type { Candidate } from "../../core/candidate.js";
import type { Pack } from "../../core/pack/read.js";
import { decodeInChunks } from "../shared/chunks.js";
import { mixText } from "../shared/hash.js";
import type { DecodeOptions, LanguageModel, Positions, Reading } from "../shared/model.js";
import { Chart } from "./morphology/chart.js";
import type { Edge, Letters } from "./morphology/edge.js";
import { buildLetterGraph, certainPositions } from "./morphology/letter-graph.js";
import { BeamSearch } from "./search/beam.js";
import { type Hypothesis, startOfText } from "./search/hypothesis.js";
import { varyPath } from "./search/variations.js";
import { readCalibrated } from "./selection/calibration.js";
import { selectCandidates } from "./selection/shortlist.js";
import { fitSpacing, readSettings, type Settings } from "./settings.js";
import { FIRST_CHARACTER, SYMBOL } from "./tables/alphabet.js";
import { openTables, type Tables } from "./tables/tables.js";

/** Characters of context that can still matter: a few eojeols. */
const CONTEXT_LENGTH = 32;
/** Of an eojeol that the lattice continues, this many characters are parsed again with it. */
const OPEN_EOJEOL_LENGTH = 8;
const CACHED_CONTEXTS = 64;

/** A context, ready to be continued. */
interface Context {
  /** The state after its last whole eojeol. */
  start: Hypothesis;
  /** What follows that. */
  open: Candidate[][];
  /** The score of `open` alone. */
  openScore: number;
  /** The syllable model's state after all of it. */
  syllableState: number;
}

/** Last letter first, as the N-best search meets the edges, so that a text has one hash however it is segmented. */
function hashLetters(hash: number, letters: Letters | undefined): number {
  return letters ? mixText(hashLetters(hash, letters.next), letters.arc.candidate?.text ?? "") : hash;
}

function choicesOf(edges: readonly Edge[]): string[] {
  const choices: string[] = [];
  for (const edge of edges) {
    for (let letter = edge.letters; letter; letter = letter.next) {
      if (letter.arc.candidate) choices.push(letter.arc.candidate.text);
    }
  }
  return choices;
}

export class KoreanModel implements LanguageModel {
  readonly #contexts = new Map<string, Context>();

  constructor(
    private readonly tables: Tables,
    private readonly settings: Settings,
  ) {}

  decode(positions: Positions, { top, context, listedOnly }: DecodeOptions): Reading[] {
    const settings = listedOnly ? { ...this.settings, supplement: 0 } : this.settings;
    return decodeInChunks<string>(positions, top, (chunk, before) =>
      readCalibrated(chunk, (calibrated) => this.#readEnough(calibrated, top, before?.join("") ?? context, settings)),
    );
  }

  /** Where pruning leaves fewer than `top` readings, scores near variations of the best to make up the number. */
  #readEnough(positions: Positions, top: number, context: string, selection: Settings): Reading[] {
    const settings = fitSpacing(selection, positions);
    const selected = selectCandidates(positions, this.#prepare(context).syllableState, this.tables, settings);
    const readings = this.#read(selected, top, context);
    if (readings.length === top) return readings;
    const [best] = readings;
    const texts = new Set(readings.map(({ choices }) => choices.join("")));
    for (const path of varyPath(positions, best.choices, top)) {
      const text = path.map((candidate) => candidate.text).join("");
      if (texts.has(text) || texts.add(text).size > top) continue;
      const [{ choices, logScore }] = this.#read(
        path.map((candidate) => [candidate]),
        1,
        context,
      );
      // The first reading stays the one that `top: 1` gives.
      readings.push({ choices, logScore: Math.min(logScore, best.logScore) });
    }
    return readings.sort((a, b) => b.logScore - a.logScore);
  }

  #read(selected: Positions, top: number, context: string): Reading[] {
    const { start, open, openScore } = this.#prepare(context);
    const search = this.#search([...open, ...selected], start);
    const paths = search.bestPaths(top, (hash, { letters }) => hashLetters(hash, letters));
    return paths.map(({ choices, logScore }) => ({
      choices: choicesOf(choices).slice(open.length),
      logScore: logScore - openScore,
    }));
  }

  /** The likeliest next characters, by the syllable model. A space is one of them. */
  suggest(context: string, top: number): Candidate[] {
    const { alphabet, syllables } = this.tables;
    const { open, syllableState: state } = this.#prepare(context);
    const next = open.length > 0 ? [{ text: " ", score: Math.exp(-syllables.step(state, SYMBOL.space)) }] : [];
    for (let symbol = FIRST_CHARACTER; symbol < alphabet.size; symbol++) {
      next.push({ text: alphabet.character(symbol), score: Math.exp(-syllables.step(state, symbol)) });
    }
    const total = next.reduce((sum, { score }) => sum + score, 0);
    const best = next.sort((a, b) => b.score - a.score).slice(0, top);
    return best.map(({ text, score }) => ({ text, score: score / total }));
  }

  #search(positions: Positions, start: Hypothesis): BeamSearch {
    const { tables } = this;
    const settings = fitSpacing(this.settings, positions);
    const chart = new Chart(buildLetterGraph(positions, tables.alphabet), tables.dictionary, settings);
    return new BeamSearch(chart, tables, settings, start);
  }

  #prepare(context: string): Context {
    // Three jamo make a syllable, so decomposed text needs that much more.
    const text = context
      .slice(-4 * CONTEXT_LENGTH)
      .normalize("NFC")
      .slice(-CONTEXT_LENGTH);
    let prepared = this.#contexts.get(text);
    if (prepared) return prepared;
    const cut = Math.max(text.search(/\S*$/), text.length - OPEN_EOJEOL_LENGTH);
    const origin = startOfText(this.tables);
    const start = cut > 0 ? this.#search(certainPositions(`${text.slice(0, cut)} `), origin).finished[0] : origin;
    const open = certainPositions(text.slice(cut));
    const { alphabet, syllables } = this.tables;
    let { syllableState } = start;
    for (const [{ text }] of open) {
      syllableState = syllables.advance(syllableState, alphabet.symbol(text.codePointAt(0) as number));
    }
    const openScore = open.length > 0 ? this.#search(open, start).finished[0].score : 0;
    prepared = { start, open, syllableState, openScore };
    if (this.#contexts.size >= CACHED_CONTEXTS) this.#contexts.clear();
    this.#contexts.set(text, prepared);
    return prepared;
  }
}

export const openKoreanModel = (pack: Pack): LanguageModel => new KoreanModel(openTables(pack), readSettings(pack));
