import type { DecodeOptions, Positions } from "../shared/model.js";
import { Decoder, type WordPath } from "./search/decoder.js";
import { SymbolLattice } from "./search/symbol-lattice.js";
import { memberCost, symbolOf } from "./symbols.js";
import type { Scoring } from "./tables/scoring.js";

/** Enough of the context for the longest history and for nearly every word that runs on into the lattice. */
export const CONTEXT_LENGTH = 6;
/** Candidates after these are searched only if more readings than this are wanted. */
const SEARCHED_CANDIDATES = 40;
/** In nats. A candidate of several characters is judged by its first, and pays this for each of the others. */
const FURTHER_CHARACTER_COST = 4;

/** The forms in which a model knows a symbol, when the lattice is in another script. */
export type Expansion = (symbol: number) => readonly number[] | undefined;

/** A path over the caller's positions alone. */
export interface LatticePath {
  choices: string[];
  /** The symbol that each choice was read as. */
  symbols: number[];
  wordStarts: boolean[];
  logScore: number;
}

/** Turns a recogniser's candidates and their context into symbols, and decodes them. */
export class LatticeReader {
  private readonly decoder: Decoder;
  private readonly lattice = new SymbolLattice();
  readonly #texts: string[] = [];
  readonly #expand: Expansion | undefined;
  /** The language model weight, against 1 for the recogniser. */
  readonly weight: number;

  constructor(scoring: Scoring, expand?: Expansion) {
    this.decoder = new Decoder(scoring);
    this.#expand = expand;
    this.weight = scoring.weights.word + scoring.weights.character;
  }

  read(positions: Positions, { top, context }: DecodeOptions): LatticePath[] {
    const { lattice, decoder } = this;
    const skipped = Math.min(context.length, CONTEXT_LENGTH);
    lattice.clear(skipped === context.length);
    for (let i = context.length - skipped; i < context.length; i++) {
      this.#add("", symbolOf(context.charCodeAt(i)), 0);
      lattice.closePosition();
    }
    for (const candidates of positions) {
      const count = Math.min(candidates.length, Math.max(top, SEARCHED_CANDIDATES));
      for (let i = 0; i < count; i++) {
        const { text, score } = candidates[i];
        const symbol = symbolOf(text.charCodeAt(0));
        const further = text.length === 1 ? 0 : ([...text].length - 1) * FURTHER_CHARACTER_COST;
        this.#add(text, symbol, this.weight * (memberCost(symbol) + further) - Math.log(score || Number.MIN_VALUE));
      }
      lattice.closePosition();
    }
    const paths = decoder.search(lattice, top);
    return paths.map((path) => this.#describe(path, skipped, decoder.prefixCost(skipped)));
  }

  #add(text: string, symbol: number, cost: number): void {
    const forms = this.#expand?.(symbol);
    for (let i = 0; i < (forms?.length ?? 1); i++) {
      this.#texts[this.lattice.entryCount] = text;
      this.lattice.add(forms ? forms[i] : symbol, cost);
    }
  }

  #describe({ entries, wordStarts, cost }: WordPath, skipped: number, contextCost: number): LatticePath {
    const own = entries.slice(skipped);
    return {
      choices: own.map((entry) => this.#texts[entry]),
      symbols: own.map((entry) => this.lattice.symbols[entry]),
      wordStarts: wordStarts.slice(skipped),
      logScore: contextCost - cost,
    };
  }
}
