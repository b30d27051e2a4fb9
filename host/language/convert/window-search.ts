import { Decoder } from "../words/search/decoder.js";
import { SymbolLattice } from "../words/search/symbol-lattice.js";
import { isHan, symbolOf } from "../words/symbols.js";
import type { Scoring } from "../words/tables/scoring.js";
import { AMBIGUOUS, type Characters } from "./characters.js";
import type { Analysis } from "./segmentation.js";

/** How many characters on each side of an ambiguous one are searched with it. */
const RADIUS = 4;
/** In nats. Narrower than for a recogniser's lattice, since most of the paths are only other segmentations of one text. */
const BEAM = 5;
/** In nats: how much better another form must be to replace a character of text that is already traditional. */
const TRADITIONAL_CHANGE_COST = 6;
/** The same for other text. Rare names keep their characters more often than the model expects. */
const CHANGE_COST = 1;

/** A window takes in the first character that is not Han, since no word goes past it. */
function windowAround(text: string, from: number, to: number): [number, number] {
  let [start, end] = [from, to];
  while (start > 0 && start > from - RADIUS && (start === from || isHan(text.charCodeAt(start)))) start--;
  while (end < text.length && end < to + RADIUS && (end === to || isHan(text.charCodeAt(end - 1)))) end++;
  return [start, end];
}

/** Runs the decoder over just the windows of a sentence around its ambiguous characters. */
export class WindowSearch {
  readonly #decoder: Decoder;
  private readonly lattice = new SymbolLattice();
  private readonly characters: Characters;
  private analysis: Analysis = { forms: new Uint16Array(0), wordStarts: new Uint8Array(0) };

  constructor(scoring: Scoring, characters: Characters) {
    this.#decoder = new Decoder(scoring, BEAM);
    this.characters = characters;
  }

  /** `ambiguous` are places in the text, in order. The next call overwrites the result. */
  analyze(text: string, ambiguous: readonly number[], isTraditional: boolean): Analysis {
    if (this.analysis.forms.length <= text.length) {
      this.analysis = { forms: new Uint16Array(2 * text.length), wordStarts: new Uint8Array(2 * text.length + 1) };
    }
    let [from, to] = [0, 0];
    for (const at of ambiguous) {
      const [start, end] = windowAround(text, at, at + 1);
      if (start >= to) {
        this.#search(text, from, to, isTraditional);
        from = start;
      }
      to = Math.max(to, end);
    }
    this.#search(text, from, to, isTraditional);
    // What an earlier, longer sentence left there must not be read as a part of this one.
    this.analysis.forms[text.length] = 0;
    return this.analysis;
  }

  #search(text: string, from: number, to: number, isTraditional: boolean): void {
    if (from === to) return;
    const { lattice, characters, analysis } = this;
    lattice.clear(from === 0);
    for (let i = from; i < to; i++) {
      const unit = text.charCodeAt(i);
      if (characters.flags[unit] & AMBIGUOUS) {
        const forms = characters.forms.get(unit) as number[];
        for (const form of forms)
          lattice.add(form, form === unit ? 0 : isTraditional ? TRADITIONAL_CHANGE_COST : CHANGE_COST);
      } else lattice.add(symbolOf(characters.traditional[unit]), 0);
      lattice.closePosition();
    }
    const [{ entries, wordStarts }] = this.#decoder.search(lattice, 1);
    for (let i = from; i < to; i++) {
      analysis.forms[i] = lattice.symbols[entries[i - from]];
      analysis.wordStarts[i] = wordStarts[i - from] ? 1 : 0;
    }
    analysis.wordStarts[to] = 1;
  }
}
