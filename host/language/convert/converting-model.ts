import type { Candidate } from "../../core/candidate.js";
import type { DecodeOptions, LanguageModel, Positions, Reading } from "../shared/model.js";
import type { LatticePath, LatticeReader } from "../words/lattice-reader.js";
import { applyReplacements, moveOffset } from "./replacement.js";
import type { Analysis } from "./segmentation.js";
import type { SentenceConverter } from "./sentence-converter.js";

/** For a path whose choices are one unit each. */
const analysisOf = ({ symbols, wordStarts }: LatticePath): Analysis => ({
  forms: Uint16Array.from(symbols),
  wordStarts: Uint8Array.from([true, ...wordStarts.slice(1), true], Number),
});

/**
 * Converts the texts of a path and keeps them apart. Where a word's replacement is longer, its last position takes the
 * extra characters; where it is shorter, its last positions are left empty.
 */
function convertChoices(converter: SentenceConverter, choices: readonly string[], path?: LatticePath): string[] {
  const source = choices.join("");
  const isSearched = path !== undefined && source.length === choices.length;
  const { text, replacements } = converter.pass(source, true, isSearched ? analysisOf(path) : undefined);
  const converted = applyReplacements(text, replacements);
  let [offset, start] = [0, 0];
  return choices.map((choice) => {
    offset += choice.length;
    const piece = converted.slice(start, moveOffset(offset, replacements));
    start += piece.length;
    return piece;
  });
}

/** Converts what the traditional model finds best among all the candidates' traditional forms: one search for both. */
export function readAsTraditional(
  reader: LatticeReader,
  converter: SentenceConverter,
  positions: Positions,
  options: DecodeOptions,
): Reading[] {
  const paths = reader.read(positions, options);
  return convertReadings(paths, (path) => convertChoices(converter, path.choices, path));
}

/** Of readings that are converted alike, only the best is kept. */
function convertReadings<T extends Reading>(readings: readonly T[], convert: (reading: T) => string[]): Reading[] {
  const byText = new Map<string, Reading>();
  for (const reading of readings) {
    const choices = convert(reading);
    const text = choices.join("");
    if (!byText.has(text)) byText.set(text, { choices, unconverted: reading.choices, logScore: reading.logScore });
  }
  return [...byText.values()];
}

/** A language model whose readings come out in another script. */
export class ConvertingModel implements LanguageModel {
  readonly #source: LanguageModel;
  readonly #converter: SentenceConverter;
  readonly #reader: LatticeReader | undefined;

  /** With a `reader`, that does the search in place of the source's model. */
  constructor(source: LanguageModel, converter: SentenceConverter, reader?: LatticeReader) {
    this.#source = source;
    this.#converter = converter;
    this.#reader = reader;
  }

  decode(positions: Positions, options: DecodeOptions): Reading[] {
    if (this.#reader) return readAsTraditional(this.#reader, this.#converter, positions, options);
    const readings = this.#source.decode(positions, options);
    return convertReadings(readings, ({ choices }) => convertChoices(this.#converter, choices));
  }

  suggest(context: string, top: number): Candidate[] {
    return this.#source
      .suggest(context, top)
      .map(({ text, score }) => ({ text: convertChoices(this.#converter, [context, text])[1], score }))
      .filter(({ text }, i, all) => text !== "" && all.findIndex((other) => other.text === text) === i);
  }
}
