import type { Candidate } from "../../core/candidate.js";
import { badPack } from "../../core/pack/read.js";
import { describeGlyph, type TemplateKernel } from "./kernel.js";
import { ENTRY_BYTES, TEMPLATE_BYTES, TEMPLATES_TAG } from "./section.js";

export interface TemplateCandidate extends Candidate {
  /** The cells of the 8 × 8 lattice whose stroke the template has not seen. */
  distance: number;
}

export interface TemplateMatcher {
  /**
   * The ten nearest characters, best first; fewer, or none, if fewer pass the sieve. The bitmap has 1 for ink and 0 for
   * paper, row by row, and at most 128 pixels a side.
   */
  match(bitmap: Uint8Array, width: number, height: number): TemplateCandidate[];
}

/** How much less likely each further cell makes a candidate. Fitted on simulated scans of unseen typefaces. */
const ODDS_PER_CELL = 0.5;

/** Opens the templates section of a pack that lies in the kernel's memory. */
export function openTemplateMatcher(kernel: TemplateKernel, address: number, length: number): TemplateMatcher {
  const count = length / ENTRY_BYTES;
  if (!Number.isInteger(count)) throw badPack(`pack is corrupt: section ${TEMPLATES_TAG} ends in mid-template`);
  const codePoints = new Uint32Array(kernel.memory.buffer, address + count * TEMPLATE_BYTES, count).slice();
  if (codePoints.some((code) => code > 0x10ffff))
    throw badPack(`pack is corrupt: section ${TEMPLATES_TAG} has a label that is no character`);
  return {
    match(bitmap, width, height) {
      if (!describeGlyph(kernel, bitmap, width, height)) return [];
      const found = kernel.matchTemplates(address, count);
      const matches = new Int32Array(kernel.memory.buffer, kernel.templateMatchesAddress(), 2 * found);
      const candidates: TemplateCandidate[] = [];
      let total = 0;
      for (let at = 0; at < matches.length; at += 2) {
        const distance = matches[at + 1];
        const score = ODDS_PER_CELL ** (distance - matches[1]);
        candidates.push({ text: String.fromCodePoint(codePoints[matches[at]]), score, distance });
        total += score;
      }
      for (const candidate of candidates) candidate.score /= total;
      return candidates;
    },
  };
}
