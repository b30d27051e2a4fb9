// The template method on a page. The network has found the cuts; the templates say what stands between them.

import { badOption } from "../../core/errors.js";
import { findSection, type Pack } from "../../core/pack/read.js";
import type { PrintKernel } from "../kernel.js";
import type { PlacedGlyph } from "../recognition/read-band.js";
import { CROP_SIDE, cropCharacter } from "./crop.js";
import { openTemplateMatcher } from "./matcher.js";
import { hasTemplate, TEMPLATES_TAG } from "./section.js";

/** Replaces the candidates of glyphs on the kernel's page, whose skew is `angle`. */
export type TemplateReader = (glyphs: readonly PlacedGlyph[], angle: number) => void;

/** `pack` is a view of the kernel's own copy. */
export function openTemplateReader(kernel: PrintKernel, pack: Pack): TemplateReader {
  const section = findSection(pack, TEMPLATES_TAG);
  if (!section) throw badOption(`${pack.meta.name} has no templates; use the method auto`);
  const matcher = openTemplateMatcher(kernel, section.byteOffset, section.length);
  return (glyphs, angle) => {
    for (const glyph of glyphs) {
      if (!hasTemplate(glyph.candidates[0].text)) continue;
      const matches = matcher.match(cropCharacter(kernel, glyph, angle), CROP_SIDE, CROP_SIDE);
      if (matches.length > 0) glyph.candidates = matches.map(({ text, score }) => ({ text, score }));
    }
  };
}
