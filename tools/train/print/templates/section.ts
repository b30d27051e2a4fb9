// The templates of a print pack.

import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import { instantiatePrintKernel } from "../../../../host/print/kernel.js";
import { CROP_SIDE } from "../../../../host/print/templates/crop.js";
import { describeGlyph } from "../../../../host/print/templates/kernel.js";
import { ENTRY_BYTES, hasTemplate, TEMPLATES_TAG } from "../../../../host/print/templates/section.js";
import { Random } from "../../../common/random.js";
import { openTypeface } from "../typefaces.js";
import { LearnedTemplates } from "./learned-templates.js";
import { cropScan } from "./scanner.js";

/** What the network leaves of each pack's two megabytes. */
const SECTION_BYTES: Record<string, number> = { "zh-Hans": 560_000, "zh-Hant": 600_000, ja: 600_000, ko: 445_000 };

const noto = (member: number): string[] =>
  ["SerifCJK-Light", "SerifCJK-Medium", "SansCJK-Regular", "SansCJK-Bold"].map((style) => `Noto${style}.ttc#${member}`);

/** Few, since every face that is merged into a template makes it accept more of other characters too. */
const FACES: Record<string, string[]> = {
  "zh-Hans": [...noto(2), "arphic-gbsn00lp/gbsn00lp.ttf", "arphic-gkai00mp/gkai00mp.ttf", "wqy-microhei.ttc#0"],
  "zh-Hant": [...noto(3), "arphic-bsmi00lp/bsmi00lp.ttf", "TW-Sung-98_1.ttf", "TW-Kai-98_1.ttf"],
  ja: [...noto(0), "ipaexfont-mincho/ipaexm.ttf", "ipaexfont-gothic/ipaexg.ttf"],
  ko: [...noto(1), "NanumMyeongjo.ttf", "NanumGothic.ttf", "batang.ttf", "gulim.ttf"],
};

/** Of each face, beside a 48-pixel em. */
const SCALES = [0.9, 0.6];

/** Learns as many of an alphabet's commonest characters as fit. `alphabet` gives each character's prior. */
export async function templateSections(language: string, alphabet: ReadonlyMap<string, number>): Promise<Section[]> {
  const characters = [...alphabet]
    .filter(([character]) => hasTemplate(character))
    .sort((a, b) => b[1] - a[1])
    .slice(0, Math.floor(SECTION_BYTES[language] / ENTRY_BYTES))
    .map(([character]) => character);
  const { kernel } = await instantiatePrintKernel();
  kernel.reservePack(0);
  const templates = new LearnedTemplates(characters);
  const random = new Random(0);
  for (const face of FACES[language]) {
    const typeface = openTypeface(face);
    for (const character of characters) {
      const glyph = typeface.glyph(character);
      for (const scale of SCALES) {
        const codes = glyph && describeGlyph(kernel, cropScan(kernel, glyph, scale, random), CROP_SIDE, CROP_SIDE);
        if (codes) templates.learn(character, codes);
      }
    }
  }
  return [section(TEMPLATES_TAG, templates.toBytes(), true)];
}
