// The parts of a scene pack that the other kinds lack.

import type { Section } from "../../core/pack/layout.js";
import { findSection, type Pack } from "../../core/pack/read.js";
import { section } from "../../core/pack/write.js";
import { RARITIES_TAG, SCENE_LANGUAGES } from "../../print/scene/labels.js";

export const isSceneNetwork = (tag: string): boolean => /^SNW\d$/.test(tag);

/** `kept` are ascending indices of labels. */
export function cutRarities(pack: Pack, kept: Int32Array): Section[] {
  const rarities = pack.meta.kind === "scene" && findSection(pack, RARITIES_TAG);
  if (!rarities) return [];
  const { length } = SCENE_LANGUAGES;
  const bytes = Uint8Array.from(
    { length: length * kept.length },
    (_, i) => rarities[length * kept[Math.floor(i / length)] + (i % length)],
  );
  return [section(RARITIES_TAG, bytes, true)];
}
