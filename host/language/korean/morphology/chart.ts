import { isSyllable } from "../../shared/hangul.js";
import { ROOT } from "../../shared/trie.js";
import type { Settings } from "../settings.js";
import { SYMBOL } from "../tables/alphabet.js";
import type { Dictionary, Paradigm } from "../tables/dictionary.js";
import type { Edge, Letters } from "./edge.js";
import { ANY_FORM, ANY_SOUND, FORM, FREE, finalSound } from "./forms.js";
import type { Arc, LetterGraph } from "./letter-graph.js";
import { CATEGORY, characterTag, TAGS } from "./tags.js";

/** The morphemes that start at one node and connect all the way to the end: the paper's T[i, n]. */
export interface Cell {
  /** Those with letters, best first. In the last cell, the ways to end. */
  written: Edge[];
  /** A boundary where no space was written. It can come before any of `written`. */
  gap: Edge[];
  /** Morphemes that leave no letter, such as the copula of 학교다. They can come before either of the others. */
  silent: Edge[];
}

/** An unfinished morpheme covers at most this many positions, each at this emission. */
const UNFINISHED_POSITIONS = 3;
const UNFINISHED_EMISSION = -5;
/** Bounds a cell whatever the lattice, and with it the work for each position. */
const MAX_CELL = 160;

const plain = (category: number, needs: number, gives: number): Paradigm => ({
  category,
  needs,
  gives,
  strip: 0,
  append: "",
});

export const BOUNDARY = /* @__PURE__ */ plain(CATEGORY.boundary, FREE, FORM.start);
const GAP = /* @__PURE__ */ plain(CATEGORY.boundary, ANY_SOUND, FORM.start);
export const CUT_SHORT = /* @__PURE__ */ plain(CATEGORY.boundary, FORM.unfinished, FORM.start);
const UNFINISHED = /* @__PURE__ */ plain(CATEGORY.unfinished, ANY_FORM, FORM.unfinished);

/** For a character outside the dictionary. A syllable takes `wordCategory`, and a sign has a tag of its own. */
function fallbackParadigm(code: number, wordCategory: number): Paradigm {
  if (isSyllable(code)) return plain(wordCategory, FREE, finalSound(code));
  return plain(TAGS.indexOf(characterTag(String.fromCodePoint(code)) ?? "SW"), FREE, ANY_SOUND);
}

/** Keeps a short list best first. */
function insert(edges: Edge[], added: Edge): void {
  let at = edges.length;
  for (; at > 0 && edges[at - 1].total < added.total; at--) edges[at] = edges[at - 1];
  edges[at] = added;
}

function edge(to: number, paradigm: Paradigm, letters: Letters | undefined, own: number, rest: number): Edge {
  return { to, paradigm, letters, own, rest, total: own + rest, word: -1 };
}

/**
 * Right-to-left tabular parsing of a whole lattice. Each cell keeps a morpheme once, with the best score of the morpheme chains
 * that follow it, so the work grows with the number of positions and not with the number of strings.
 */
export class Chart {
  readonly cells: Cell[];
  /** For each node, the edges that are never pruned, because any text can be read with them alone. */
  readonly #fallbacks: Edge[][];
  /** Whether there is a chain at each node for a morpheme that gives these forms. */
  readonly #wanted: number[];
  readonly #lastPosition: number;
  /** How far the letters of one morpheme may be behind the first candidates, all together. */
  readonly #mostBehind: number;

  constructor(
    readonly graph: LetterGraph,
    private readonly dictionary: Dictionary,
    private readonly settings: Settings,
  ) {
    this.cells = graph.arcsInto.map(() => ({ written: [], gap: [], silent: [] }));
    this.#fallbacks = graph.arcsInto.map(() => []);
    this.#wanted = graph.arcsInto.map(() => 0);
    this.#mostBehind = settings.theta1 + 1;
    const end = this.cells.length - 1;
    this.#lastPosition = graph.arcsInto[end][0]?.position ?? 0;
    this.#fallbacks[end].push(edge(end, BOUNDARY, undefined, 0, 0));
    if (Number.isFinite(settings.unfinished)) {
      this.#fallbacks[end].push(edge(end, CUT_SHORT, undefined, -settings.unfinished, 0));
    }
    for (let node = end; node >= 0; node--) {
      this.#closeCell(node);
      if (this.#wanted[node] === 0) continue;
      this.#searchDictionary(node, node, ROOT, undefined, 0, 0);
      for (const arc of graph.arcsInto[node]) if (arc.isWhole) this.#addFallbacks(node, arc);
    }
  }

  /** The weighted log probability that `right` follows `left`, or -Infinity if it cannot. */
  connect(left: Paradigm, right: Paradigm): number {
    if ((left.gives & right.needs) === 0) return -Infinity;
    const connection = this.dictionary.connection(left.category, right.category);
    return connection === -Infinity ? connection : this.settings.morphology * connection;
  }

  /** The best score from `node` to the end, after a morpheme of the paradigm `left`. */
  restAfter(left: Paradigm, node: number): number {
    return (left.gives & this.#wanted[node]) === 0 ? -Infinity : this.#bestAfter(left, this.cells[node], -Infinity);
  }

  #bestAfter(left: Paradigm, { written, gap, silent }: Cell, atLeast: number): number {
    return this.#bestOf(left, silent, this.#bestOf(left, gap, this.#bestOf(left, written, atLeast)));
  }

  #bestOf(left: Paradigm, edges: readonly Edge[], atLeast: number): number {
    let best = atLeast;
    for (let i = 0; i < edges.length && edges[i].total > best; i++) {
      best = Math.max(best, edges[i].total + this.connect(left, edges[i].paradigm));
    }
    return best;
  }

  /** Prunes a cell, once every morpheme that starts there has been found, and adds what has no letters. */
  #closeCell(node: number): void {
    const { dictionary, settings } = this;
    const cell = this.cells[node];
    const kept = cell.written;
    while (kept.length > 0 && kept[kept.length - 1].total < kept[0].total - settings.chartMargin) kept.pop();
    for (const fallback of this.#fallbacks[node]) insert(kept, fallback);
    for (const { paradigm } of kept) this.#wanted[node] |= paradigm.needs;

    const inWord = node > 0 && node + 1 < this.cells.length && this.graph.characterEnd[node] === node;
    if (inWord && kept.some(({ paradigm }) => paradigm !== BOUNDARY)) {
      const rest = this.restAfter(GAP, node);
      if (rest > -Infinity) cell.gap = [edge(node, GAP, undefined, -settings.missingSpace, rest)];
    }
    const silent: Edge[] = [];
    for (let entry = dictionary.firstEntry[ROOT]; entry < dictionary.firstEntry[ROOT + 1]; entry++) {
      const paradigm = dictionary.paradigm(entry);
      const rest = this.restAfter(paradigm, node);
      const own = settings.morphology * dictionary.emission(entry);
      if (rest > -Infinity) insert(silent, edge(node, paradigm, undefined, own, rest));
    }
    cell.silent = silent;
    for (const { paradigm } of cell.gap) this.#wanted[node] |= paradigm.needs;
    for (const { paradigm } of silent) this.#wanted[node] |= paradigm.needs;
  }

  /** Walks the reverse trie and the lattice together, leftwards from `node`, for morphemes that end at `end`. */
  #searchDictionary(
    end: number,
    node: number,
    branch: number,
    tail: Letters | undefined,
    score: number,
    behind: number,
  ): void {
    const { dictionary } = this;
    const { trie, firstEntry } = dictionary;
    const arcs = this.graph.arcsInto[node];
    for (let i = 0; i < arcs.length; i++) {
      const arc = arcs[i];
      if (behind + arc.behind > this.#mostBehind) continue;
      const child = trie.child(branch, arc.symbol);
      if (child === 0) continue;
      const letters = { arc, next: tail };
      const evidence = score + arc.logScore;
      for (let entry = firstEntry[child]; entry < firstEntry[child + 1]; entry++) {
        const paradigm = dictionary.paradigm(entry);
        const own = evidence + this.settings.morphology * dictionary.emission(entry);
        this.#offer(arc.from, end, paradigm, letters, own);
      }
      const deeper = trie.branch(child);
      if (deeper >= 0) this.#searchDictionary(end, arc.from, deeper, letters, evidence, behind + arc.behind);
    }
  }

  /** Enters a morpheme in the cell where it starts, if something can follow it and it is not too far behind. */
  #offer(start: number, end: number, paradigm: Paradigm, letters: Letters, own: number): void {
    const { written } = this.cells[start];
    const least = written.length === 0 ? -Infinity : written[0].total - this.settings.chartMargin;
    if (own + this.cells[end].written[0].total < least) return;
    if ((paradigm.gives & this.#wanted[end]) === 0) return;
    const rest = this.#bestAfter(paradigm, this.cells[end], least - own);
    if (rest <= least - own) return;
    insert(written, edge(end, paradigm, letters, own, rest));
    if (written.length > MAX_CELL) written.pop();
  }

  /** Reads a character without the dictionary: as a space, a sign, or a syllable of an unknown or unfinished word. */
  #addFallbacks(node: number, arc: Arc): void {
    const { dictionary, settings } = this;
    const letters = { arc, next: undefined };
    const { from, code, symbol, logScore } = arc;
    const paradigm = symbol === SYMBOL.space ? BOUNDARY : fallbackParadigm(code, CATEGORY.unknownProper);
    const emission = paradigm === BOUNDARY ? 0 : dictionary.spelling(symbol, paradigm.category);
    const rest = this.restAfter(paradigm, node);
    const own = logScore + settings.morphology * emission;
    if (rest > -Infinity) this.#fallbacks[from].push(edge(node, paradigm, letters, own, rest));
    if (!isSyllable(code)) return;
    if (settings.unknownCommonNouns) {
      const asCommon = logScore + settings.morphology * dictionary.spelling(symbol, CATEGORY.unknownCommon);
      this.#offer(from, node, fallbackParadigm(code, CATEGORY.unknownCommon), letters, asCommon);
    }
    if (this.#lastPosition - arc.position < UNFINISHED_POSITIONS) {
      this.#offer(from, node, UNFINISHED, letters, logScore + settings.morphology * UNFINISHED_EMISSION);
    }
  }
}
