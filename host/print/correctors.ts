// The language models that correct a page's blocks, one for each language.

import { badOption, describeValue } from "../core/errors.js";
import type { Target } from "../language/convert/targets.js";
import type { Corrector } from "../language/corrector.js";
import type { LanguageModel } from "../language/shared/model.js";
import { correctBlock } from "./correct.js";
import { knowingOldForms } from "./old-forms.js";
import type { TextBlock } from "./page.js";

export type CorrectorFor = (language: string) => Corrector | undefined;

/** `language` is undefined for a reader that finds it. */
export function checkCorrector(corrector: Corrector, language?: string): void {
  if (typeof corrector?.languageModel !== "function") {
    throw badOption(`corrector must come from createCorrector, and is ${describeValue(corrector)}`);
  }
  if (language !== undefined && corrector.language !== language) {
    throw badOption(`the corrector is for ${corrector.language}, and the print pack for ${language}`);
  }
}

/** Nothing else is converted. */
export const isChinese = (language: string): boolean => language.startsWith("zh");

export class Correctors {
  readonly #opened = new Map<string, { corrector: Corrector; model: LanguageModel } | undefined>();

  /** `own` is the print pack's language with its old forms. */
  constructor(
    private readonly given: Corrector | CorrectorFor | undefined,
    private readonly own?: { language: string; oldForms: ReadonlyMap<string, string> },
  ) {
    if (given !== undefined && typeof given !== "function") checkCorrector(given, own?.language);
    if (own) this.#open(own.language);
  }

  #open(language: string) {
    const { given, own } = this;
    if (!this.#opened.has(language)) {
      const corrector =
        typeof given === "function" ? given(language) : given?.language === language ? given : undefined;
      if (corrector !== undefined) checkCorrector(corrector, language);
      const oldForms = language === own?.language ? own.oldForms : new Map();
      this.#opened.set(
        language,
        corrector && { corrector, model: knowingOldForms(corrector.languageModel(), oldForms) },
      );
    }
    return this.#opened.get(language);
  }

  /** Refuses a target that no corrector can convert to, before any page is read. */
  checkTarget(to: Target): void {
    const corrector =
      typeof this.given === "function" ? this.#open(this.own?.language ?? "zh-Hans")?.corrector : this.given;
    if (!corrector) throw badOption("to needs a corrector that has a converter");
    corrector.languageModel({ to });
  }

  /** Rewrites a block in place, if there is a corrector for it. */
  correct(block: TextBlock, language: string, to: Target | undefined, byTemplates: boolean): void {
    const converts = to !== undefined && isChinese(language);
    // Either script's corrector can convert.
    const opened = this.#open(language) ?? (converts ? (this.#open("zh-Hans") ?? this.#open("zh-Hant")) : undefined);
    const converting = converts ? opened?.corrector.languageModel({ to }) : undefined;
    if (opened) correctBlock(block, opened.model, converting, byTemplates);
  }
}
