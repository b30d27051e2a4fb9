// The language packs know today's spelling. Older print has 單 for 単 and 爲 for 為, which they would correct away.

import type { Candidate } from "../core/candidate.js";
import { findSection, type Pack, sectionArray } from "../core/pack/read.js";
import type { LanguageModel } from "../language/shared/model.js";

/** Pairs of u16: an old form, and the form that is written for it today. */
export const OLD_FORMS_TAG = "OLDF";

export function readOldForms(pack: Pack): Map<string, string> {
  const codes = findSection(pack, OLD_FORMS_TAG) ? sectionArray(pack, OLD_FORMS_TAG, Uint16Array) : [];
  const forms = new Map<string, string>();
  for (let at = 1; at < codes.length; at += 2)
    forms.set(String.fromCharCode(codes[at - 1]), String.fromCharCode(codes[at]));
  return forms;
}

/** A model that judges each old form as its modern one, and leaves the choice between the two to their shapes. */
export function knowingOldForms(model: LanguageModel, forms: ReadonlyMap<string, string>): LanguageModel {
  const modern = (text: string): string => forms.get(text) ?? text;
  const modernized = (candidates: readonly Candidate[]): readonly Candidate[] =>
    candidates
      .map(({ text, score }) => ({ text: modern(text), score }))
      .filter(({ text }, rank, all) => all.findIndex((other) => other.text === text) === rank);
  return {
    decode: (positions, options) =>
      model.decode(positions.map(modernized), options).map(({ choices, logScore }) => ({
        choices: choices.map((choice, i) => positions[i].find(({ text }) => modern(text) === choice)?.text ?? choice),
        logScore,
      })),
    suggest: (context, top) => model.suggest(context, top),
  };
}
