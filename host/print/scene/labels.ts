// The labels of a scene pack, and how common each is in each language.

import type { Candidate } from "../../core/candidate.js";
import { badPack, type Pack, sectionArray } from "../../core/pack/read.js";
import type { SceneKernel } from "./kernel.js";

/** The name of the one that is bundled. */
export const SCENE_PACK = "scene-cjk";

/** Added to a code point, the label of that mark's form in vertical writing. It lies in a private plane. */
export const VERTICAL_FORMS = 0xf0000;
export const isVerticalForm = (label: string): boolean => (label.codePointAt(0) as number) > VERTICAL_FORMS;

export const SCENE_LANGUAGES = ["zh-Hans", "zh-Hant", "ja", "ko"] as const;
export type SceneLanguage = (typeof SCENE_LANGUAGES)[number];

/** For each label, a byte for each language: by how many sixteenths of a nat it is rarer there than where it is commonest. */
export const RARITIES_TAG = "RARE";
export const RARITY_UNIT = 16;

/** A candidate with the factor that each language puts on its score. */
export interface WeighedCandidate extends Candidate {
  factors: number[];
}

export class Labels {
  readonly #rarities: Uint8Array;

  constructor(
    private readonly kernel: SceneKernel,
    pack: Pack,
  ) {
    this.#rarities = sectionArray(pack, RARITIES_TAG, Uint8Array).slice();
    if (this.#rarities.length !== SCENE_LANGUAGES.length * sectionArray(pack, "PRIR", Uint8Array).length) {
      throw badPack(`pack is corrupt: section ${RARITIES_TAG} does not match its characters`);
    }
  }

  /** Nothing for a form that belongs to lines of the other direction. */
  candidateOf(code: number, score: number, isVertical: boolean): WeighedCandidate | undefined {
    const isForm = code > VERTICAL_FORMS;
    if (isVertical ? this.kernel.findCharacter(VERTICAL_FORMS + code) >= 0 : isForm) return undefined;
    const first = SCENE_LANGUAGES.length * this.kernel.findCharacter(code);
    const factors = SCENE_LANGUAGES.map((_, i) => Math.exp(-this.#rarities[first + i] / RARITY_UNIT));
    return { text: String.fromCodePoint(isForm ? code - VERTICAL_FORMS : code), score, factors };
  }
}
