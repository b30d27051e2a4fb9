import { badPack, type Pack, sectionArray } from "../../core/pack/read.js";

export type Sections = Pick<Pack, "sections">;

/** A cost is a negative log probability. Packs store it as a byte, in steps of this many nats. */
export const COST_STEP = 0.1;
/** The cost byte of a probability of 0: a prefix that is not a word, or two categories that never connect. */
export const IMPOSSIBLE = 255;

/** Refuses a pack with a section that is not valid. `fault` completes the sentence "section TAG ...". */
export function checkSection(isValid: boolean, tag: string, fault: string): asserts isValid {
  if (!isValid) throw badPack(`pack is corrupt: section ${tag} ${fault}`);
}

/** A section that must hold exactly `count` numbers. */
export function sizedSection<T extends { length: number }>(
  pack: Sections,
  tag: string,
  type: { BYTES_PER_ELEMENT: number; new (buffer: ArrayBuffer, offset: number, length: number): T },
  count: number,
): T {
  const array = sectionArray(pack, tag, type);
  checkSection(array.length === count, tag, `has ${array.length} entries, not ${count}`);
  return array;
}
