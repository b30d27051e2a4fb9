import { mix } from "../../shared/hash.js";
import type { Reading } from "../../shared/model.js";
import type { Path } from "../../shared/trellis.js";
import { type Chart, CUT_SHORT } from "../morphology/chart.js";
import { baseForm, type Edge } from "../morphology/edge.js";
import { CATEGORY, TAGS } from "../morphology/tags.js";
import type { Settings } from "../settings.js";
import { SYMBOL } from "../tables/alphabet.js";
import { isContentTag, NO_WORD, WINDOW, wordKey } from "../tables/cooccurrence.js";
import type { Tables } from "../tables/tables.js";
import { EMPTY_SEQUENCE, START_TAG } from "../tables/tag-model.js";
import { FULL_STOP, type Hypothesis, type Words } from "./hypothesis.js";
import { LinkedTrellis, TIE } from "./linked-trellis.js";

/** Keeps a hypothesis's best edge above its floor when sums are taken in another order. */
const ROUNDING = 1e-6;

/** Of two tied paths, the one with the later arc where they part comes first, as it does in the trellis. */
function byCost(a: Path, b: Path): number {
  const parting = a.arcs.findIndex((arc, i) => arc !== b.arcs[i]);
  return Math.abs(a.cost - b.cost) > TIE ? a.cost - b.cost : b.arcs[parting] - a.arcs[parting];
}

/**
 * The linguistic evaluation: a Viterbi search from left to right through the chart, which adds the scores of tagging,
 * co-occurrence and the syllable model to the chart's. The chart's scores for what lies ahead guide its pruning.
 */
export class BeamSearch {
  /** The hypotheses at the end of the chart, best first. There is always one. */
  readonly finished: Hypothesis[] = [];
  private readonly trellis = new LinkedTrellis();
  /** By the label of an arc of the trellis. */
  private readonly edges: Edge[] = [];
  /** For each node of the chart, best estimate first. */
  readonly #arrived: Hypothesis[][];
  /** The best estimate so far at the end of each character. */
  private readonly leading: Float64Array;
  /** Syllable model state after the latest `readLetters`. */
  private syllableState = 0;

  constructor(
    private readonly chart: Chart,
    private readonly tables: Tables,
    private readonly settings: Settings,
    start: Hypothesis,
  ) {
    const { cells } = chart;
    this.#arrived = cells.map(() => []);
    this.leading = new Float64Array(cells.length).fill(-Infinity);
    this.#arrived[0].push({ ...start, node: 0, score: 0, estimate: chart.restAfter(start.paradigm, 0) });
    for (let node = 0; node < cells.length; node++) {
      const hypotheses = this.#arrived[node];
      if (hypotheses.length === 0) continue;
      const floor = this.#prune(hypotheses, node);
      this.#extendInPlace(hypotheses, cells[node].silent, floor);
      this.#extendInPlace(hypotheses, cells[node].gap, floor);
      const into = node + 1 === cells.length ? this.finished : undefined;
      for (const hypothesis of hypotheses) this.#expand(hypothesis, cells[node].written, floor, into);
      hypotheses.length = 0;
    }
  }

  /** The `top` best paths that `identify` tells apart, best first. It hashes a path's edges from last to first. */
  bestPaths(top: number, identify: (hash: number, edge: Edge) => number): Reading<Edge>[] {
    const { trellis, edges } = this;
    const end = trellis.addNode();
    for (const { node, score } of [...this.finished].reverse()) trellis.link(node, end, -1, -score);
    const paths = trellis.bestPaths(end, top, (hash, label) => (label < 0 ? hash : identify(hash, edges[label])));
    return paths.sort(byCost).map(({ arcs, cost }) => ({
      choices: arcs.flatMap((arc) => edges[trellis.label[arc]] ?? []).reverse(),
      logScore: -cost,
    }));
  }

  /** Drops the weak hypotheses at a node. Returns the least estimate with which a path may leave it. */
  #prune(hypotheses: Hypothesis[], node: number): number {
    const leader = this.leading[this.chart.graph.characterEnd[node]];
    const floor = Math.max(leader, hypotheses[0].estimate) - this.settings.beamMargin;
    while (hypotheses.length > 0 && hypotheses[hypotheses.length - 1].estimate < floor) hypotheses.pop();
    return floor;
  }

  /** Adds the hypotheses beyond edges that have no letters, and so end where they start. */
  #extendInPlace(hypotheses: Hypothesis[], edges: readonly Edge[], floor: number): void {
    if (edges.length === 0) return;
    const extended: Hypothesis[] = [];
    for (const hypothesis of hypotheses) this.#expand(hypothesis, edges, floor, extended);
    for (const hypothesis of extended) hypotheses.push(hypothesis);
  }

  /** Follows each edge that connects. New hypotheses go to `into`, or else to the edge's right end. */
  #expand(from: Hypothesis, edges: readonly Edge[], floor: number, into: Hypothesis[] | undefined): void {
    const { chart, leading } = this;
    const { characterEnd } = chart.graph;
    const { beamMargin, beamWidth } = this.settings;
    const leastTotal = Math.min(floor, from.estimate - ROUNDING) - from.score;
    for (let i = 0; i < edges.length && edges[i].total >= leastTotal; i++) {
      const edge = edges[i];
      const connection = chart.connect(from.paradigm, edge.paradigm);
      if (connection + edge.total < leastTotal) continue;
      const place = characterEnd[edge.to];
      const others = into ?? this.#arrived[edge.to];
      const weakest = others.length < beamWidth ? -Infinity : others[beamWidth - 1].estimate;
      // An edge without letters is not pruned against the leading hypothesis, which may have no other way on.
      const least = Math.max(edge.letters ? leading[place] - beamMargin : -Infinity, weakest) - from.score;
      if (connection + edge.total < least) continue;
      const gain = connection + edge.own + this.#readLetters(from, edge);
      if (gain + edge.rest < least) continue;
      const next = this.#follow(from, edge, gain);
      if (edge.letters && next.estimate > leading[place]) leading[place] = next.estimate;
      this.#recombine(next, others);
      this.trellis.link(from.node, next.node, this.edges.push(edge) - 1, -next.score);
    }
  }

  /** Adds a hypothesis to those at one place, and gives it its node: that of another in the same state, if any. */
  #recombine(next: Hypothesis, others: Hypothesis[]): void {
    let at = 0;
    while (at < others.length && others[at].key !== next.key) at++;
    const isNew = at === others.length;
    next.node = isNew ? this.trellis.addNode() : others[at].node;
    if (!isNew && others[at].score >= next.score) return;
    for (; at > 0 && others[at - 1].estimate < next.estimate; at--) others[at] = others[at - 1];
    others[at] = next;
    if (others.length > this.settings.beamWidth) others.pop();
  }

  /** The syllable model's weighted score for an edge. Sets `this.syllableState`. */
  #readLetters(from: Hypothesis, edge: Edge): number {
    const weight = this.settings.syllables;
    const { syllables, alphabet } = this.tables;
    let state = from.syllableState;
    this.syllableState = state;
    if (weight === 0) return 0;
    let cost = 0;
    if (edge.paradigm.category === CATEGORY.boundary) {
      if (from.paradigm.category === CATEGORY.boundary || edge.paradigm === CUT_SHORT) return 0;
      // Writers leave off the last full stop, so a lattice may end wherever a word or a sentence may.
      const atEnd = !edge.letters && edge.to + 1 === this.#arrived.length;
      const asSentence = atEnd ? syllables.step(state, alphabet.symbol(FULL_STOP)) : Infinity;
      cost = Math.min(asSentence, syllables.step(state, SYMBOL.space));
      state = syllables.next;
    } else {
      for (let letter = edge.letters; letter; letter = letter.next) {
        if (letter.arc.characterSymbol < 0) continue;
        cost += syllables.step(state, letter.arc.characterSymbol);
        state = syllables.next;
      }
    }
    this.syllableState = state;
    return -weight * cost;
  }

  /** The hypothesis beyond `edge`, with tagging and co-occurrence added to `gainSoFar`. */
  #follow(from: Hypothesis, edge: Edge, gainSoFar: number): Hypothesis {
    const { tags, dictionary } = this.tables;
    const { tagging, cooccurrence } = this.settings;
    const { paradigm } = edge;
    const { syllableState } = this;
    let { sequence, previousTag, olderTag, words } = from;
    let gain = gainSoFar;
    if (tagging > 0 && paradigm.category !== CATEGORY.boundary) {
      sequence = tags.extend(sequence, dictionary.categoryTags[paradigm.category]);
    } else if (sequence !== EMPTY_SEQUENCE && paradigm !== CUT_SHORT) {
      const tag = tags.eojeolTag(sequence);
      gain += tagging * tags.transition(olderTag, previousTag, tag);
      const restarts = tags.endsSentence(tag);
      olderTag = restarts ? START_TAG : previousTag;
      previousTag = restarts ? START_TAG : tag;
      sequence = EMPTY_SEQUENCE;
    }
    if (cooccurrence > 0 && this.#wordOf(edge) !== NO_WORD) {
      gain += cooccurrence * this.#association(edge.word, words);
      words = { word: edge.word, earlier: words };
    }
    let key = mix(
      mix(syllableState, (paradigm.category << 16) | paradigm.gives),
      (sequence << 16) | (olderTag << 8) | previousTag,
    );
    // Paths that differ only in older words merge: keeping them apart would fill the beam with the past.
    if (words) key = mix(mix(key, words.word), words.earlier?.word ?? NO_WORD);
    // A small integer, which the engine stores without boxing.
    key >>= 1;
    const score = from.score + gain;
    const estimate = score + edge.rest;
    return { node: 0, score, estimate, key, paradigm, syllableState, sequence, previousTag, olderTag, words };
  }

  #wordOf(edge: Edge): number {
    if (edge.word < 0) {
      const { category } = edge.paradigm;
      const tag = TAGS[this.tables.dictionary.categoryTags[category]];
      const inDictionary = category < CATEGORY.boundary || category > CATEGORY.unfinished;
      edge.word = inDictionary && isContentTag(tag) ? wordKey(baseForm(edge), tag) : NO_WORD;
    }
    return edge.word;
  }

  /** The highest mutual information with a recent word, and half of the rest, which partly repeats that evidence. */
  #association(word: number, words: Words | undefined): number {
    let sum = 0;
    let strongest = 0;
    for (let i = 0, other = words; other && i < WINDOW; i++, other = other.earlier) {
      const information = this.tables.cooccurrence.mutualInformation(word, other.word);
      sum += information;
      strongest = Math.max(strongest, information);
    }
    return (sum + strongest) / 2;
  }
}
