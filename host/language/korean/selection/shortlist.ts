import type { Candidate } from "../../../core/candidate.js";
import type { Positions } from "../../shared/model.js";
import type { Settings } from "../settings.js";
import { SYMBOL } from "../tables/alphabet.js";
import { MAX_SYMBOLS } from "../tables/layout.js";
import type { Tables } from "../tables/tables.js";
import { ROOT } from "../tables/trie.js";
import { restrict } from "./restrict.js";
import { Supplement } from "./supplement.js";
import { Trellis } from "./trellis.js";

/** Arcs that read nothing have this label, and the supplement's have their symbol. The listed candidates follow. */
const NO_CANDIDATE = -1;
const FIRST_LISTED = MAX_SYMBOLS;
/** A missing space is tried only after paths within this many nats of the best. */
const SPACE_MARGIN = 3;

/** One position, as the search has seen it. */
interface Seen {
  listed: Candidate[];
  /** The scores of the supplement's syllables, by symbol. */
  added: Map<number, number>;
  firstArc: number;
}

/**
 * A quick search with the syllable model alone. Where the recogniser is in doubt, any syllable may be supplemented, as
 * far as it resembles the candidates and suits its neighbours; only what lies on a good path is left for parsing.
 */
class Shortlist {
  private readonly trellis: Trellis;
  private readonly seen: Seen[] = [];
  private readonly weight: number;
  /** The steps that the current position offers, four numbers each: history node, n-gram, label and gain. */
  private offers: number[] = [];
  private least = -Infinity;

  constructor(
    private readonly tables: Tables,
    private readonly settings: Settings,
    state: number,
  ) {
    this.trellis = new Trellis(state);
    this.weight = settings.morphology + settings.syllables;
  }

  run(positions: Positions): Candidate[][] {
    const { trellis } = this;
    let layer = 0;
    for (const candidates of positions) {
      const supplement = new Supplement(candidates, this.tables.similar, this.settings);
      const kept = restrict(candidates, this.settings);
      const symbols = kept.map(({ text }) => this.tables.alphabet.symbol(text.codePointAt(0) as number));
      // Recognisers underrate their weak candidates, so those too are worth at least their likeness to the others.
      const listed = kept.map(({ text, score }, i) => ({
        text,
        score: text.length === 1 ? Math.max(score, Math.exp(supplement.logScore(symbols[i]))) : score,
      }));
      const histories = this.addHistories(layer, symbols[0] !== SYMBOL.space);
      this.offers = [];
      this.least = -Infinity;
      for (let i = 0; i < listed.length; i++)
        this.offerListed(histories, symbols[i], Math.log(listed[i].score), FIRST_LISTED + i);
      this.offerSupplement(histories, supplement, symbols);
      this.seen.push({ listed, added: new Map(), firstArc: trellis.labels.length });
      layer = trellis.beginLayer();
      this.takeOffers(symbols, supplement);
    }
    const lags = trellis.lags();
    return this.seen.map((seen, i) => this.choose(seen, this.seen[i + 1]?.firstArc ?? lags.length, lags));
  }

  /** Links each node from `layer` on to its state and to every shorter one, so that paths share their backing off. */
  private addHistories(layer: number, spaceMayBeMissing: boolean): number {
    const { trellis, weight } = this;
    const { syllables } = this.tables;
    const histories = trellis.beginLayer();
    let best = -Infinity;
    for (let node = layer; node < histories; node++) best = Math.max(best, trellis.scores[node]);
    for (let node = layer; node < histories; node++) {
      this.backOff(node, trellis.states[node], 0, best);
      if (!spaceMayBeMissing || trellis.scores[node] < best - SPACE_MARGIN) continue;
      const gain = weight * syllables.step(trellis.states[node], SYMBOL.space) - this.settings.missingSpace;
      this.backOff(node, syllables.state, gain, best);
    }
    return histories;
  }

  private backOff(node: number, longest: number, gainSoFar: number, best: number): void {
    const { syllables } = this.tables;
    const score = this.trellis.scores[node];
    // The best path always reaches the root, which has every symbol.
    const leastGain = score === best && gainSoFar === 0 ? -Infinity : best - this.settings.shortlistBeam - 2 - score;
    for (let state = longest, gain = gainSoFar; gain >= leastGain; state = syllables.shorten(state)) {
      this.trellis.addArc(node, state, gain, NO_CANDIDATE);
      if (state === ROOT) break;
      gain += this.weight * syllables.backoff(state);
    }
  }

  private offer(history: number, ngram: number, label: number, gain: number): void {
    const score = this.trellis.scores[history] + gain;
    if (score < this.least) return;
    this.least = Math.max(this.least, score - this.settings.shortlistBeam);
    this.offers.push(history, ngram, label, gain);
  }

  private offerListed(histories: number, symbol: number, logScore: number, label: number): void {
    const { states, scores } = this.trellis;
    const { syllables } = this.tables;
    for (let history = histories; history < states.length; history++) {
      if (scores[history] + logScore < this.least) continue;
      const ngram = syllables.trie.child(states[history], symbol);
      if (ngram < 0 && states[history] !== ROOT) continue;
      this.offer(history, ngram, label, logScore + this.weight * syllables.score(ngram, symbol));
    }
  }

  /** Offers every unlisted syllable that the histories know. */
  private offerSupplement(histories: number, supplement: Supplement, listed: number[]): void {
    const { states, scores } = this.trellis;
    const { syllables } = this.tables;
    const { weight } = this;
    const ngrams = syllables.followers;
    for (let history = histories; history < states.length; history++) {
      const score = scores[history];
      if (score + supplement.highest < this.least) continue;
      const count = syllables.findFollowers(states[history], (this.least - score - supplement.highest) / weight);
      for (let i = 0; i < count; i++) {
        const symbol = syllables.trie.symbol(ngrams[i]);
        const logScore = supplement.logScore(symbol);
        if (score + logScore < this.least) continue;
        const gain = logScore + weight * syllables.score(ngrams[i], symbol);
        if (score + gain >= this.least && !listed.includes(symbol)) this.offer(history, ngrams[i], symbol, gain);
      }
    }
  }

  private takeOffers(listedSymbols: number[], supplement: Supplement): void {
    const { offers, trellis } = this;
    const { shortlistWidth } = this.settings;
    if (offers.length > 4 * shortlistWidth) {
      const scores = new Float64Array(offers.length / 4);
      for (let i = 0; i < scores.length; i++) scores[i] = trellis.scores[offers[4 * i]] + offers[4 * i + 3];
      this.least = Math.max(this.least, scores.sort()[scores.length - shortlistWidth]);
    }
    const { added } = this.seen[this.seen.length - 1];
    for (let i = 0; i < offers.length; i += 4) {
      const history = offers[i];
      const label = offers[i + 2];
      if (trellis.scores[history] + offers[i + 3] < this.least) continue;
      const symbol = label < FIRST_LISTED ? label : listedSymbols[label - FIRST_LISTED];
      if (label < FIRST_LISTED) added.set(symbol, supplement.logScore(symbol));
      trellis.addArc(
        history,
        this.tables.syllables.stateAt(offers[i + 1], trellis.states[history], symbol),
        offers[i + 3],
        label,
      );
    }
  }

  /** The first candidate, and those of the best paths; best score first. */
  private choose({ listed, added, firstArc }: Seen, endArc: number, lags: Float64Array): Candidate[] {
    const { shortlistMargin, shortlistSize } = this.settings;
    const near: number[] = [];
    const { labels } = this.trellis;
    for (let arc = firstArc; arc < endArc && labels[arc] !== NO_CANDIDATE; arc++)
      if (lags[arc] < shortlistMargin) near.push(arc);
    const kept = [FIRST_LISTED];
    for (const arc of near.sort((a, b) => lags[a] - lags[b])) {
      if (!kept.includes(labels[arc]) && kept.push(labels[arc]) === shortlistSize) break;
    }
    // The search judged a candidate of several characters by its first alone.
    listed.forEach(({ text }, i) => {
      if (text.length > 1 && !kept.includes(FIRST_LISTED + i)) kept.push(FIRST_LISTED + i);
    });
    const chosen = kept.map((label) =>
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
