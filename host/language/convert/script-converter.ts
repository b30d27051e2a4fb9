import type { Candidate } from "../../core/candidate.js";
import { describeValue, HanpenError } from "../../core/errors.js";
import { expectKind, openPack, type Pack, type PackBytes } from "../../core/pack/read.js";
import type { LanguageModel } from "../shared/model.js";
import { checkReadingCount, toCandidates } from "../shared/readings.js";
import { sizedSection } from "../shared/sections.js";
import { LatticeReader } from "../words/lattice-reader.js";
import { TAG } from "../words/tables/layout.js";
import { openScoring, type Scoring } from "../words/tables/scoring.js";
import { Characters } from "./characters.js";
import { ConvertingModel, readAsTraditional } from "./converting-model.js";
import { RegionalWords } from "./regional-words.js";
import { SentenceConverter } from "./sentence-converter.js";
import { type ConversionStream, streamSentences } from "./sentences.js";
import { type ConversionTables, CUE_BYTES, CUES_TAG, readTables, TABLES_TAG } from "./tables.js";
import { isTraditional, parseTarget, type Target } from "./targets.js";
import { type UserWordOptions, UserWords } from "./user-words.js";
import { WindowSearch } from "./window-search.js";

export interface ConverterOptions extends UserWordOptions {
  /** `convert-zh`. It is used in place, so its bytes must not change afterwards. */
  pack: PackBytes;
}

export interface Converter {
  convert(text: string, options: { to: Target }): string;
  /** For a text that is too long to hold, or that is still arriving. */
  stream(options: { to: Target }): ConversionStream;
  /** The likeliest conversions of a phrase, best first, for a person to choose from: five unless told. */
  alternatives(text: string, options: { to: Target; top?: number }): Candidate[];
  /**
   * A model whose readings are converted. With `searchesSimplified`, the converter's own model takes the place of
   * `source` on the way to traditional.
   * @internal
   */
  wrap(source: LanguageModel, to: Target, searchesSimplified: boolean): LanguageModel;
}

function checkText(text: unknown): string {
  if (typeof text === "string") return text;
  throw new HanpenError("bad-text", `the text to convert must be a string, not ${describeValue(text)}`);
}

export class ScriptConverter implements Converter {
  private readonly tables: ConversionTables;
  private readonly characters: Characters;
  private readonly search: WindowSearch;
  readonly #reader: LatticeReader;
  private readonly user: UserWords;
  readonly #byTarget = new Map<Target, SentenceConverter>();

  constructor(pack: Pack, userWords: UserWordOptions, scoring?: Scoring) {
    expectKind(pack, ["convert"], [...Object.values(TAG), TABLES_TAG, CUES_TAG]);
    const model = scoring ?? openScoring(pack, "best");
    this.tables = readTables(pack);
    this.characters = new Characters(this.tables, sizedSection(pack, CUES_TAG, Uint8Array, CUE_BYTES));
    this.search = new WindowSearch(model, this.characters);
    this.#reader = new LatticeReader(model, (symbol) => this.characters.forms.get(symbol));
    this.user = new UserWords(userWords);
  }

  convert(text: string, options: { to: Target }): string {
    const stream = this.stream(options);
    return stream.write(text) + stream.end();
  }

  stream(options: { to: Target }): ConversionStream {
    const converter = this.#sentenceConverter(parseTarget(options?.to));
    const { write, end } = streamSentences((sentence) => converter.convert(sentence));
    return { write: (text) => write(checkText(text)), end };
  }

  alternatives(text: string, options: { to: Target; top?: number }): Candidate[] {
    const to = parseTarget(options?.to);
    const top = checkReadingCount(options.top ?? 5, checkText(text).length);
    if (!isTraditional(to) || text === "") return [{ text: this.convert(text, { to }), score: 1 }];
    const positions = text.split("").map((unit) => [{ text: unit, score: 1 }]);
    return toCandidates(readAsTraditional(this.#reader, this.#sentenceConverter(to), positions, { top, context: "" }));
  }

  wrap(source: LanguageModel, target: Target, searchesSimplified: boolean): LanguageModel {
    const to = parseTarget(target);
    const reader = searchesSimplified && isTraditional(to) ? this.#reader : undefined;
    return new ConvertingModel(source, this.#sentenceConverter(to), reader);
  }

  /** In nats: the negative log probability of a text as Chinese in either script. */
  surprisal(text: string): number {
    const positions = Array.from(text, (character) => [{ text: character, score: 1 }]);
    return -this.#reader.read(positions, { top: 1, context: "" })[0].logScore / (this.#reader.weight || 1);
  }

  #sentenceConverter(to: Target): SentenceConverter {
    const { tables, characters, search, user } = this;
    const converter =
      this.#byTarget.get(to) ??
      new SentenceConverter({
        toTraditional: isTraditional(to),
        characters,
        search,
        spellings: new Map(isTraditional(to) ? [] : tables.spellings),
        regional: to === "zh-CN" || to === "zh-TW" ? new RegionalWords(tables.regional[to]) : undefined,
        user,
      });
    this.#byTarget.set(to, converter);
    return converter;
  }
}

/** Opens `convert-zh`, to convert between simplified and traditional Chinese. */
export function createConverter(options: ConverterOptions): Converter {
  return new ScriptConverter(openPack(options?.pack), options);
}
