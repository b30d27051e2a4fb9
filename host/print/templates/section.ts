// The layout of a print pack's templates, shared by its reader and its writer. docs/pack-format.md describes it.

import { SMALL_KANA } from "../../core/kana.js";

export const TEMPLATES_TAG = "TMPL";
export const CROSSING_BYTES = 8;
export const STROKE_BYTES = 64;
export const TEMPLATE_BYTES: number = CROSSING_BYTES + STROKE_BYTES;
/** A template and its character's u32 code point. */
export const ENTRY_BYTES: number = TEMPLATE_BYTES + 4;

/** Marks, letters and small kana are told apart by size and place, which a template does not keep. */
export const hasTemplate = (character: string): boolean =>
  /[\p{Unified_Ideograph}가-힣ぁ-ゖァ-ヺ々]/u.test(character) && !SMALL_KANA.includes(character);
