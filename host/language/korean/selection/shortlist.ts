import type { Candidate } from "../../../core/candidate.js";
import type { Positions } from "../../shared/model.js";
import { ROOT } from "../../shared/trie.js";
import { LinkedTrellis } from "../search/linked-trellis.js";
import type { Settings } from "../settings.js";
import { SYMBOL } from "../tables/alphabet.js";
import { MAX_SYMBOLS } from "../tables/layout.js";
import type { Tables } from "../tables/tables.js";
import { restrict } from "./restrict.js";
import { Supplement } from "./supplement.js";

/** Back-off arcs have this label, and the supplement's have their symbol. The listed candidates follow. */
const NO_CANDIDATE = -1;
const FIRST_LISTED = MAX_SYMBOLS;
/** The search keeps the arcs within this many nats of the best, and at most this many for a position. */
const BEAM = 9;
const WIDTH = 120;
/** A missing space is tried only after paths within this many nats of the best. */
const SPACE_MARGIN = 3;
/** A candidate is parsed if its best path is within this many nats of the best, and at most this many a position. */
const MARGIN = 8;
const SIZE = 8;

interface Column {
  listed: Candidate[];
  /** The log scores of the supplement's syllables, by symbol. */
  added: Map<number, number>;
  firstArc: number;
  endArc: number;
}

/**
 * A first pass with the syllable model alone. Where the recogniser is unsure, any syllable may be supplemented, as far
 * as it resembles the candidates and suits its neighbours; only what lies on a good path is left for parsing.
 */
class Shortlist {
  readonly #trellis = new LinkedTrellis();
  /** By node: the syllable model's state. */
  private readonly states: number[];
  /** The first node of the open layer, and its nodes by the low bits of their states. A clash only costs a node. */
  #layer = 0;
  readonly #nodeOfState: number[] = new Array(512).fill(-1);
  private readonly weight: number;
  /** The arcs that the current position offers, four numbers each: history node, n-gram, label and cost on arrival. */
  private offers: number[] = [];
  #bound = Infinity;

  constructor(
    private readonly tables: Tables,
    private readonly settings: Settings,
    state: number,
  ) {
    this.states = [state];
    this.weight = settings.morphology + settings.syllables;
  }

  run(positions: Positions): Candidate[][] {
    const columns = positions.map((candidates) => this.#addColumn(candidates));
    const excess = this.#trellis.excessCosts(this.#layer);
    return columns.map((column) => this.#choose(column, excess));
  }

  #addColumn(candidates: readonly Candidate[]): Column {
    const supplement = new Supplement(candidates, this.tables.similar, this.settings);
    const kept = restrict(candidates, this.settings);
    const symbols = kept.map(({ text }) => this.tables.alphabet.symbol(text.codePointAt(0) as number));
    // Recognisers underrate their weak candidates, so those too are worth at least their similarity to the others.
    const listed = kept.map(({ text, score }, i) => ({
      text,
      score: text.length === 1 ? Math.max(score, Math.exp(supplement.logScore(symbols[i]))) : score,
    }));
    this.#addHistories(symbols[0] !== SYMBOL.space);
    this.offers = [];
    this.#bound = Infinity;
    for (let i = 0; i < listed.length; i++) this.#offerListed(symbols[i], -Math.log(listed[i].score), FIRST_LISTED + i);
    this.#offerSupplement(supplement, symbols);
    const firstArc = this.#trellis.arcCount;
    const added = this.#takeOffers(symbols, supplement);
    return { listed, added, firstArc, endArc: this.#trellis.arcCount };
  }

  /** Links a node to the open layer's node for a state. */
  #link(from: number, state: number, label: number, cost: number): void {
    const slot = state % this.#nodeOfState.length;
    if (this.#nodeOfState[slot] < this.#layer || this.states[this.#nodeOfState[slot]] !== state) {
      this.#nodeOfState[slot] = this.#trellis.addNode();
      this.states.push(state);
    }
    this.#trellis.link(from, this.#nodeOfState[slot], label, cost);
  }

  /** Adds a layer with each node's state and every shorter one, so that paths share their backing off. */
  #addHistories(spaceMayBeMissing: boolean): void {
    const { cost, nodeCount } = this.#trellis;
    const { syllables } = this.tables;
    const first = this.#layer;
    this.#layer = nodeCount;
    let best = Infinity;
    for (let node = first; node < nodeCount; node++) best = Math.min(best, cost[node]);
    const bound = best + BEAM + 2;
    for (let node = first; node < nodeCount; node++) {
      // The best path always reaches the root, which has every symbol.
      this.#backOff(node, this.states[node], cost[node], cost[node] === best ? Infinity : bound);
      if (!spaceMayBeMissing || cost[node] > best + SPACE_MARGIN) continue;
      const space = this.weight * syllables.step(this.states[node], SYMBOL.space) + this.settings.missingSpace;
      this.#backOff(node, syllables.next, cost[node] + space, bound);
    }
  }

  #backOff(node: number, longest: number, costSoFar: number, bound: number): void {
    const { syllables } = this.tables;
    for (let state = longest, cost = costSoFar; cost <= bound; state = syllables.backOff(state)) {
      this.#link(node, state, NO_CANDIDATE, cost);
      if (state === ROOT) break;
      cost += this.weight * syllables.backoffCost(state);
    }
  }

  #offer(history: number, ngram: number, label: number, cost: number): void {
    if (cost > this.#bound) return;
    this.#bound = Math.min(this.#bound, cost + BEAM);
    this.offers.push(history, ngram, label, cost);
  }

  #offerListed(symbol: number, symbolCost: number, label: number): void {
    const { states } = this;
    const { syllables } = this.tables;
    for (let history = this.#layer; history < states.length; history++) {
      const cost = this.#trellis.cost[history] + symbolCost;
      if (cost > this.#bound) continue;
      const ngram = syllables.trie.child(states[history], symbol);
      if (ngram === 0 && states[history] !== ROOT) continue;
      this.#offer(history, ngram, label, cost + this.weight * syllables.ngramCost(ngram, symbol));
    }
  }

  /** Offers every unlisted syllable that follows one of the histories in the model. */
  #offerSupplement(supplement: Supplement, listed: number[]): void {
    const { states, weight } = this;
    const { syllables } = this.tables;
    const ngrams = syllables.followers;
    for (let history = this.#layer; history < states.length; history++) {
      const base = this.#trellis.cost[history];
      const count = syllables.findFollowers(states[history], (this.#bound - base + supplement.highest) / weight);
      for (let i = 0; i < count; i++) {
        const symbol = syllables.trie.symbol(ngrams[i]);
        const cost = base - supplement.logScore(symbol) + weight * syllables.ngramCost(ngrams[i], symbol);
        if (cost <= this.#bound && !listed.includes(symbol)) this.#offer(history, ngrams[i], symbol, cost);
      }
    }
  }

  /** Makes a layer of the best offers, and returns the supplemented syllables among them. */
  #takeOffers(listedSymbols: number[], supplement: Supplement): Column["added"] {
    const { offers } = this;
    if (offers.length > 4 * WIDTH) {
      const costs = new Float64Array(offers.length / 4).map((_, i) => offers[4 * i + 3]);
      this.#bound = Math.min(this.#bound, costs.sort()[WIDTH - 1]);
    }
    this.#layer = this.#trellis.nodeCount;
    const added = new Map<number, number>();
    for (let i = 0; i < offers.length; i += 4) {
      const history = offers[i];
      const label = offers[i + 2];
      if (offers[i + 3] > this.#bound) continue;
      const symbol = label < FIRST_LISTED ? label : listedSymbols[label - FIRST_LISTED];
      if (label < FIRST_LISTED) added.set(symbol, supplement.logScore(symbol));
      const state = this.tables.syllables.stateAfter(this.states[history], symbol, offers[i + 1]);
      this.#link(history, state, label, offers[i + 3]);
    }
    return added;
  }

  /** The first candidate, and those of the best paths; best score first. */
  #choose({ listed, added, firstArc, endArc }: Column, excess: Float64Array): Candidate[] {
    const near: number[] = [];
    for (let arc = firstArc; arc < endArc; arc++) if (excess[arc] < MARGIN) near.push(arc);
    const kept = new Set([FIRST_LISTED]);
    for (const arc of near.sort((a, b) => excess[a] - excess[b])) {
      if (kept.add(this.#trellis.label[arc]).size === SIZE) break;
    }
    // The search judged a candidate of several characters by its first alone.
    for (let i = 0; i < listed.length; i++) if (listed[i].text.length > 1) kept.add(FIRST_LISTED + i);
    const chosen = [...kept].map((label) =>
      label < FIRST_LISTED
        ? { text: this.tables.alphabet.character(label), score: Math.exp(added.get(label) as number) }
        : listed[label - FIRST_LISTED],
    );
    return chosen.sort((a, b) => b.score - a.score);
  }
}

/** The candidates of each position that are worth parsing. `state` is the syllable model's, after the context. */
export function selectCandidates(
  positions: Positions,
  state: number,
  tables: Tables,
  settings: Settings,
): Candidate[][] {
  if (settings.supplement === 0) return positions.map((candidates) => restrict(candidates, settings));
  return new Shortlist(tables, settings, state).run(positions);
}
