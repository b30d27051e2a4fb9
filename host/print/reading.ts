// What either way of reading an image gives, before it is put in order and corrected.

import type { Box } from "../core/box.js";
import type { PageLayout } from "./layout/analyze.js";
import type { Figure } from "./layout/figures.js";
import type { Setting } from "./layout/order.js";
import type { PlacedGlyph } from "./recognition/read-band.js";

/** A line, or a part of one, on the deskewed page. */
export interface TextFragment extends Box {
  vertical: boolean;
  band: { thickness: number };
  glyphs: PlacedGlyph[];
  /** Where it was found line by line. */
  language?: string;
}

export interface Reading {
  text: TextFragment[];
  figures: Figure[];
  /** What looks like lines of writing and could not be read, in pixels of the image. */
  unread: Box[];
  layout: Pick<PageLayout, "angle" | "size"> & Setting;
  language: string;
}
