// The fast way of reading, with a print pack: for dark prose on light paper, or the reverse, and nearly upright.

import { loadPack } from "../core/pack/load.js";
import type { Pack, PackBytes } from "../core/pack/read.js";
import { hasPaper, isHopeless, isMostlyProse, isWellRead } from "./cleanness.js";
import { filterText } from "./filter-text.js";
import type { Pixels } from "./image.js";
import type { PrintKernel } from "./kernel.js";
import { analyzeLayout, type PageLayout } from "./layout/analyze.js";
import { findFigures } from "./layout/figures.js";
import { loadImage } from "./load-image.js";
import type { Reading } from "./reading.js";
import { type ReadFragment, readFragments } from "./recognition/read-fragment.js";
import { openTemplateReader } from "./templates/read-glyphs.js";

export class CleanPageReader {
  readonly viewPack: () => Pack;
  readonly language: string;

  constructor(
    private readonly kernel: PrintKernel,
    pack: PackBytes,
  ) {
    this.viewPack = loadPack(kernel, pack, ["print"]);
    this.language = this.viewPack().meta.language;
  }

  read(image: Pixels, byTemplates: boolean): Reading {
    const readByTemplates = byTemplates ? openTemplateReader(this.kernel, this.viewPack()) : undefined;
    const layout = this.analyze(image);
    const reading = this.readingOf(readFragments(this.kernel, layout), layout);
    if (readByTemplates) for (const { glyphs } of reading.text) readByTemplates(glyphs, layout.angle);
    return reading;
  }

  /** Nothing if the image turns out to be no clean page. */
  tryToRead(image: Pixels): Reading | undefined {
    if (!hasPaper(image)) return undefined;
    const layout = this.analyze(image);
    if (!isMostlyProse(layout.fragments)) return undefined;
    const reading = this.readingOf(readFragments(this.kernel, layout, isHopeless), layout);
    return isWellRead(reading, layout.fragments) ? reading : undefined;
  }

  private analyze(image: Pixels): PageLayout {
    loadImage(this.kernel, image);
    return analyzeLayout(this.kernel, image.width, image.height);
  }

  private readingOf(fragments: ReadFragment[], layout: PageLayout): Reading {
    const text = filterText(fragments, layout);
    const kept = new Set(text);
    const rest = fragments.filter((fragment) => !kept.has(fragment));
    return { text, figures: findFigures(layout, text, rest), unread: [], layout, language: this.language };
  }
}
