import type { Candidate } from "../../core/candidate.js";
import { badOption, describeValue, HanpenError } from "../../core/errors.js";
import { expectKind, openPack, type Pack, type PackBytes } from "../../core/pack/read.js";
import type { LanguageModel } from "../shared/model.js";
import { checkReadingCount, toCandidates } from "../shared/readings.js";
import { sizedSection } from "../shared/sections.js";
import { LatticeReader } from "../words/lattice-reader.js";
import { TAG } from "../words/tables/layout.js";
import type { Lexicon, WordModel } from "../words/tables/lexicon.js";
import { openScoring, type Scoring } from "../words/tables/scoring.js";
import { Characters } from "./characters.js";
import { ConvertingModel, readAsTraditional } from "./converting-model.js";
import { HongKongForms } from "./hong-kong.js";
import { PersonalNames } from "./personal-names.js";
import { RegionalWords } from "./regional-words.js";
import { SentenceConverter } from "./sentence-converter.js";
import { type ConversionStream, sentenceEnd, streamSentences } from "./sentences.js";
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
  /**
   * Converts the parts of one text, such as the runs between a document's inline tags, in each other's context. A word
   * that is replaced is shared among the parts that held it.
   */
  convertParts(parts: readonly string[], options: { to: Target }): string[];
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
  readonly #lexicon: Lexicon;
  readonly #names: PersonalNames | undefined;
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
    this.#lexicon = (model.words as WordModel).lexicon;
    this.#names = this.tables.names && new PersonalNames(this.tables.names, this.characters);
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

  convertParts(parts: readonly string[], options: { to: Target }): string[] {
    const converter = this.#sentenceConverter(parseTarget(options?.to));
    if (!Array.isArray(parts)) throw new HanpenError("bad-text", `parts must be an array, not ${describeValue(parts)}`);
    const text = Array.from(parts, checkText).join("");
    const ends: number[] = [];
    let [converted, partEnd] = ["", 0];
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = sentenceEnd(text, start);
      if (end < 0) end = text.length;
      const offsets: number[] = [];
      for (let i = ends.length; i < parts.length && partEnd + parts[i].length <= end; i++) {
        partEnd += parts[i].length;
        offsets.push(partEnd - start);
      }
      const sentence = converter.convert(text.slice(start, end), offsets);
      for (const offset of offsets) ends.push(converted.length + offset);
      converted += sentence;
    }
    return parts.map((_, i) => converted.slice(ends[i - 1], ends[i]));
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
    const known = this.#byTarget.get(to);
    if (known) return known;
    if (to === "zh-HK" && !tables.hongKong) throw badOption("this pack has no Hong Kong forms; use a newer convert-zh");
    const toTraditional = isTraditional(to);
    const rows = tables.supplementary?.[toTraditional ? "traditional" : "simplified"] ?? [];
    const converter = new SentenceConverter({
      toTraditional,
      characters,
      search,
      user,
      lexicon: this.#lexicon,
      names: this.#names,
      spellings: new Map(tables.spellings),
      supplementary: new Map(rows.map((row) => [...row] as [string, string])),
      regional: to === "zh-CN" || to === "zh-TW" ? new RegionalWords(tables.regional[to]) : undefined,
      hongKong: to === "zh-HK" ? new HongKongForms(tables.hongKong ?? [], characters) : undefined,
    });
    this.#byTarget.set(to, converter);
    return converter;
  }
}

/** Opens `convert-zh`, to convert between simplified and traditional Chinese. */
export function createConverter(options: ConverterOptions): Converter {
  return new ScriptConverter(openPack(options?.pack), options);
}
