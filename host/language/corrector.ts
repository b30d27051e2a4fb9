import type { Candidate } from "../core/candidate.js";
import { badOption, describeValue } from "../core/errors.js";
import { checkLattice, type Lattice } from "../core/lattice.js";
import { expectKind, openPack, type Pack, type PackBytes } from "../core/pack/read.js";
import type { Converter } from "./convert/script-converter.js";
import type { Target } from "./convert/targets.js";
import { openKoreanModel } from "./korean/model.js";
import { ChunkedDecoder } from "./shared/chunks.js";
import { Familiarity } from "./shared/familiarity.js";
import type { LanguageModel } from "./shared/model.js";
import { checkReadingCount, toCandidates } from "./shared/readings.js";
import { MODEL_NAMES, type ModelName, TAG } from "./words/tables/layout.js";
import { openScoring } from "./words/tables/scoring.js";
import { WordGraphModel } from "./words/word-graph-model.js";

/** No model looks further back than this, in UTF-16 units. */
const MAX_CONTEXT = 1000;

export interface CorrectorOptions {
  /** A `text-` pack. It is used in place, so its bytes must not change afterwards. */
  pack: PackBytes;
  /** `best` unless told. The others are for comparison. */
  model?: ModelName;
  /** From `hanpen/convert`. Needed only for `to`. */
  converter?: Converter;
}

export interface CorrectOptions {
  /** How many readings to return: 1 unless told. */
  top?: number;
  /** The text before the lattice. */
  context?: string;
  /** Converts Chinese as it is corrected. */
  to?: Target;
}

/** @internal */
export interface Correction {
  /** Takes the next positions of a lattice. */
  add(part: Lattice): void;
  finish(): Candidate[];
}

export interface Corrector {
  /** The pack's language. */
  readonly language: string;
  /** The likeliest texts, best first. Their scores are their shares of the probability of the texts returned. */
  correct(lattice: Lattice, options?: CorrectOptions): Candidate[];
  /**
   * The same for a lattice that arrives in parts. Scores are shares among at least `scoredAmong` readings.
   * @internal
   */
  begin(options?: CorrectOptions, scoredAmong?: number): Correction;
  /** What is likely to be written after a text, best first: ten unless told. */
  suggest(text: string, options?: { top?: number }): Candidate[];
  /** The model underneath, which the line recogniser searches with. It does not check its input. */
  languageModel(options?: { to?: Target }): LanguageModel;
}

function openModel(pack: Pack, name: ModelName): LanguageModel {
  if (!MODEL_NAMES.includes(name)) {
    throw badOption(`unknown model ${describeValue(name)}; use one of ${MODEL_NAMES.join(", ")}`);
  }
  if (pack.meta.kind === "text" && pack.meta.language === "ko") {
    if (name !== "best") throw badOption(`Korean has no ${name} model; use best`);
    return openKoreanModel(pack);
  }
  expectKind(pack, ["text"], Object.values(TAG));
  return new WordGraphModel(openScoring(pack, name));
}

function checkContext(text: unknown, name: string): string {
  if (typeof text === "string") return text.slice(-MAX_CONTEXT).normalize("NFC");
  throw badOption(`${name} must be a string, not ${describeValue(text)}`);
}

/** Opens a language pack, to choose among a recogniser's candidates by context. */
export function createCorrector(options: CorrectorOptions): Corrector {
  const pack = openPack(options?.pack);
  const { language } = pack.meta;
  const { model: name = "best", converter } = options;
  const model = openModel(pack, name);
  const known = Familiarity.of(model);
  const languageModel: Corrector["languageModel"] = ({ to } = {}) => {
    if (to === undefined) return model;
    if (!language.startsWith("zh")) {
      throw badOption(`only Chinese can be converted, and this pack is for ${language}`);
    }
    if (!converter?.wrap) throw badOption("to needs a converter, from createConverter");
    return converter.wrap(model, to, language === "zh-Hans" && name === "best");
  };
  const begin: Corrector["begin"] = (options, scoredAmong = 1) => {
    const chosen = languageModel({ to: options?.to });
    const { top: asked = 1, context: text = "" } = options ?? {};
    const [wanted, context] = [checkReadingCount(asked), checkContext(text, "context")];
    const top = Math.max(wanted, scoredAmong);
    const decoder = new ChunkedDecoder<string>(top, (chunk, before) =>
      chosen.decode(chunk, { top, context: before?.join("") ?? context }),
    );
    let length = 0;
    return {
      add(part) {
        const positions = checkLattice(part, length);
        length += positions.length;
        checkReadingCount(wanted, length);
        decoder.add(positions.map((candidates) => known.sparePlain(candidates)));
      },
      finish: () => toCandidates(decoder.finish()).slice(0, wanted),
    };
  };
  return {
    language,
    languageModel,
    begin,
    correct(lattice, options) {
      const correction = begin(options);
      correction.add(lattice);
      return correction.finish();
    },
    suggest: (text, options) => model.suggest(checkContext(text, "text"), checkReadingCount(options?.top ?? 10)),
  };
}
