import type { Section } from "../../core/pack/layout.js";
import { section } from "../../core/pack/write.js";

/** The LABL and PRIR sections of characters in code point order. */
export function characterSections(characters: readonly string[], priors: Uint8Array): Section[] {
  const codes = characters.map((character) => character.codePointAt(0) as number);
  const runs = codes.flatMap((code, i) => (code === codes[i - 1] + 1 ? [] : [code, i]));
  return [section("LABL", Uint32Array.from(runs)), section("PRIR", priors)];
}
