import type { Candidate } from "../../../core/candidate.js";
import { CODAS, codaIndex, isSyllable } from "../../shared/hangul.js";
import type { Positions } from "../../shared/model.js";
import { type Alphabet, LEADING_CODAS, SYMBOL } from "../tables/alphabet.js";

/** One letter of one candidate: a whole character, a syllable less its coda, or that coda. */
export interface Arc {
  from: number;
  /** The letter's code point, and its symbol in the dictionary. */
  code: number;
  symbol: number;
  isWhole: boolean;
  /** The symbol of the whole character, also on a syllable less its coda; -1 on a coda. */
  characterSymbol: number;
  position: number;
  /** Set on the arc that begins a candidate, which also carries its log score. */
  candidate: Candidate | undefined;
  logScore: number;
  /** How far `logScore` is below that of the position's first candidate. */
  behind: number;
}

/** A lattice as a graph whose nodes are the places where a morpheme can end. Arcs run from lower to higher nodes. */
export interface LetterGraph {
  arcsInto: Arc[][];
  /** For each node, the node at the end of its character: itself, unless it lies before a coda. */
  characterEnd: number[];
}

/** For each of `CODAS`, its place in `LEADING_CODAS`, or -1. */
const LEADING_INDEXES = /* @__PURE__ */ Array.from(CODAS, (coda) => LEADING_CODAS.indexOf(coda));

class GraphBuilder implements LetterGraph {
  readonly arcsInto: Arc[][] = [[]];
  readonly characterEnd = [0];

  constructor(private readonly alphabet: Alphabet) {}

  addPosition(candidates: readonly Candidate[], position: number): void {
    const start = this.arcsInto.length - 1;
    const best = Math.log(candidates[0].score);
    const lastLetters = candidates.map((candidate) => {
      const { text, score } = candidate;
      let arc = this.#arc(start, text.codePointAt(0) as number, position);
      arc.candidate = candidate;
      arc.logScore = Math.log(score);
      arc.behind = best - arc.logScore;
      for (let i = arc.code > 0xffff ? 2 : 1; i < text.length; i += arc.code > 0xffff ? 2 : 1) {
        arc = this.#arc(this.#addNode([arc]), text.codePointAt(i) as number, position);
      }
      return arc;
    });
    this.#addNode(lastLetters);
  }

  /** A whole character that is certain. */
  #arc(from: number, code: number, position: number): Arc {
    const symbol = this.alphabet.symbol(code);
    const characterSymbol = symbol;
    return {
      from,
      code,
      symbol,
      isWhole: true,
      characterSymbol,
      position,
      candidate: undefined,
      logScore: 0,
      behind: 0,
    };
  }

  /** Adds the node that `arcs` lead to, after one node for each of their codas that can begin a morpheme. */
  #addNode(arcs: Arc[]): number {
    const wholeCount = arcs.length;
    for (let i = 0; i < wholeCount; i++) {
      const whole = arcs[i];
      const coda = isSyllable(whole.code) ? codaIndex(whole.code) : 0;
      if (LEADING_INDEXES[coda] < 0) continue;
      const codaSymbol = SYMBOL.firstCoda + LEADING_INDEXES[coda];
      let codaArc = arcs.find(({ symbol }) => symbol === codaSymbol);
      if (!codaArc) {
        codaArc = this.#arc(this.arcsInto.push([]) - 1, CODAS.charCodeAt(coda), whole.position);
        codaArc.symbol = codaSymbol;
        codaArc.isWhole = false;
        codaArc.characterSymbol = -1;
        arcs.push(codaArc);
      }
      const body = this.#arc(whole.from, whole.code - coda, whole.position);
      body.isWhole = false;
      body.characterSymbol = whole.symbol;
      body.candidate = whole.candidate;
      body.logScore = whole.logScore;
      body.behind = whole.behind;
      this.arcsInto[codaArc.from].push(body);
    }
    const node = this.arcsInto.push(arcs) - 1;
    while (this.characterEnd.length <= node) this.characterEnd.push(node);
    return node;
  }
}

export function buildLetterGraph(positions: Positions, alphabet: Alphabet): LetterGraph {
  const builder = new GraphBuilder(alphabet);
  for (let i = 0; i < positions.length; i++) builder.addPosition(positions[i], i);
  return builder;
}

/** Known text as a lattice: one certain candidate for each character. */
export const certainPositions = (text: string): Candidate[][] => Array.from(text, (text) => [{ text, score: 1 }]);
