// Reads any image with a scene pack, and gives its lines as the page path gives its own: on the deskewed page.

import { type Box, boundsOf } from "../../core/box.js";
import type { PackBytes } from "../../core/pack/read.js";
import { medianOf, sumOf } from "../../core/statistics.js";
import type { Pixels } from "../image.js";
import { bandBox } from "../layout/geometry.js";
import { Grid } from "../layout/grid.js";
import type { Reading, TextFragment } from "../reading.js";
import type { PlacedGlyph } from "../recognition/read-band.js";
import { isRuby } from "../ruby.js";
import { chooseLines } from "./choose-lines.js";
import { detectLines } from "./detect.js";
import { loadScenePack, type SceneKernel } from "./kernel.js";
import { Labels, type SceneLanguage } from "./labels.js";
import { candidatesIn, findLanguages } from "./languages.js";
import type { SceneLine } from "./read-line.js";
import { StretchReader } from "./read-stretch.js";
import { spell } from "./spelling.js";

/** The share of an em that a line's ink takes. */
const INK_SHARE = 0.94;

function fragmentOf(line: SceneLine, language: SceneLanguage, angle: number, vertical: boolean): TextFragment {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const spelled = spell(line.glyphs.map((glyph) => ({ ...glyph.found, candidates: candidatesIn(glyph, language) })));
  const glyphs = line.glyphs.map((glyph, i): PlacedGlyph => {
    const { size, confidence, logOdds, found } = glyph;
    const width = glyph.end - glyph.start;
    const [x, y] = [glyph.x * cosine + glyph.y * sine, glyph.y * cosine - glyph.x * sine];
    const [along, across] = vertical ? [y, x] : [x, y];
    const box = bandBox(vertical, along - width / 2, along + width / 2, across, INK_SHARE * size);
    return { ...box, candidates: spelled[i], confidence, logOdds, isSpaced: i === 0 || found.isSpaced };
  });
  const thickness = INK_SHARE * (medianOf(line.glyphs, ({ size }) => size) ?? line.spine.size);
  return { ...boundsOf(glyphs), vertical, band: { thickness }, glyphs, language };
}

export class SceneReader {
  #reader: StretchReader | (() => PackBytes);

  constructor(
    private readonly kernel: SceneKernel,
    pack: PackBytes | (() => PackBytes),
  ) {
    this.#reader = typeof pack === "function" ? pack : this.#open(pack);
  }

  #open(pack: PackBytes): StretchReader {
    const { kernel } = this;
    const viewPack = loadScenePack(kernel, pack);
    return new StretchReader(kernel, new Labels(kernel, viewPack()));
  }

  /** `stated` is the language that the image is said to be in. A line that is clearly in another is read as that. */
  read(image: Pixels, stated?: string): Reading {
    if (typeof this.#reader === "function") this.#reader = this.#open(this.#reader());
    const { lines, unread, angle } = chooseLines(this.#reader, detectLines(this.kernel, image));
    const { ofLines, ofAll } = findLanguages(lines, stated);
    const runsDown = (line: SceneLine) =>
      (line.aim.pose % 2 === 1) !== Math.abs(Math.sin(line.angle - angle)) > Math.SQRT1_2;
    // A lone character has no direction of its own.
    const mostRunDown = sumOf(lines, (line) => (runsDown(line) ? 1 : -1) * (line.glyphs.length - 1)) > 0;
    const fragments = lines.map((line, i) =>
      fragmentOf(line, ofLines[i], angle, line.glyphs.length > 1 ? runsDown(line) : mostRunDown),
    );
    const size = medianOf(fragments, ({ band }) => band.thickness) ?? 1;
    const grid = new Grid(fragments, 4 * size);
    const text = fragments.filter((fragment) => !isRuby(fragment, grid));
    const boxes = unread.map((spine): Box => boundsOf([spine]));
    return {
      text,
      figures: [],
      unread: boxes,
      layout: { angle, size, rules: new Grid([], 1), isScene: true },
      language: ofAll,
    };
  }
}
