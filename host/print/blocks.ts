// Puts the fragments that were read together: into lines, blocks and the order of reading.

import type { Box } from "../core/box.js";
import { boundsOf } from "../core/box.js";
import { clamp, quantile, sumOf } from "../core/statistics.js";
import type { Pixels } from "./image.js";
import type { Figure } from "./layout/figures.js";
import { areaOf, overlapAlong, sharedArea, turned } from "./layout/geometry.js";
import { readingOrder } from "./layout/order.js";
import type { Block, PageCharacter, PageLine } from "./page.js";
import { findPlaces, type Place } from "./places.js";
import type { Reading, TextFragment } from "./reading.js";
import { postprocess } from "./recognition/postprocess.js";
import type { PlacedGlyph } from "./recognition/read-band.js";

interface Row extends Box {
  vertical: boolean;
  thickness: number;
  language: string;
  glyphs: PlacedGlyph[];
}

/** In line thicknesses: the widest gap between two lines of a block. */
const WIDEST_LEADING = 1.7;
/** The natural log of the largest ratio between the thicknesses of two lines of a block. */
const MAX_LOG_SIZE_RATIO = 0.3;

function rowOf(fragments: readonly TextFragment[], pageLanguage: string): Row {
  const [{ vertical }] = fragments;
  const language = fragments.reduce((a, b) => (b.glyphs.length > a.glyphs.length ? b : a)).language ?? pageLanguage;
  const thicknesses = fragments.map(({ band }) => band.thickness);
  const thickness = quantile(thicknesses, 0.5);
  const glyphs = fragments.flatMap((fragment) => fragment.glyphs);
  return {
    ...boundsOf(fragments),
    vertical,
    thickness,
    language,
    glyphs: postprocess(glyphs, vertical, thickness, language),
  };
}

function continues(previous: Row, row: Row): boolean {
  const { vertical, thickness } = row;
  if (previous.language !== row.language) return false;
  if (previous.vertical !== vertical || Math.abs(Math.log(previous.thickness / thickness)) > MAX_LOG_SIZE_RATIO)
    return false;
  const gap = vertical ? previous.left - row.right : row.top - previous.bottom;
  return gap > -thickness && gap < WIDEST_LEADING * thickness && overlapAlong(previous, row, vertical) > -thickness;
}

/** Figures, and the fragments of each line, in order. A figure's labels follow it. */
function putInOrder(text: readonly TextFragment[], figures: readonly Figure[], layout: Reading["layout"]) {
  const places = findPlaces(text, layout);
  const owners = places.map((place) => figures.find((figure) => sharedArea(figure, place) > 0.5 * areaOf(place)));
  const within = (figure?: Figure) => places.filter((_, i) => owners[i] === figure);
  const rowsOf = (items: (Figure | Place)[]): (Figure | TextFragment[])[] =>
    readingOrder(items, layout).flatMap((row) => {
      const [first] = row;
      if ("kind" in first) return [first, ...rowsOf(within(first))];
      return [row.flatMap((place) => ("fragment" in place ? place.fragment : []))];
    });
  return rowsOf([...within(undefined), ...figures]);
}

/** The whole pixels of an image that a rectangle covers; at least one. */
export function pixelsOf(box: Box, { width, height }: Pixels): Box {
  const within = (value: number, low: number, high: number) => clamp(Math.round(value), low, high);
  const [left, top] = [within(box.left, 0, width - 1), within(box.top, 0, height - 1)];
  return { left, top, right: within(box.right, left + 1, width), bottom: within(box.bottom, top + 1, height) };
}

export function assembleBlocks({ text, figures, layout, language }: Reading, image: Pixels): Block[] {
  const onImage = (deskewed: Box): Box => pixelsOf(turned(deskewed, layout.angle), image);

  function lineOf({ glyphs }: Row): PageLine {
    const characters = glyphs.map((glyph): PageCharacter => {
      const { candidates } = glyph;
      return { text: candidates[0].text, box: onImage(glyph), score: candidates[0].score, candidates };
    });
    const text = characters.map((character) => character.text).join("");
    const box = boundsOf(characters.map((character) => character.box));
    return { text, box, score: sumOf(characters, ({ score }) => score) / characters.length, characters };
  }

  const groups: (Figure | Row[])[] = [];
  for (const found of putInOrder(text, figures, layout)) {
    const last = groups.at(-1);
    if (!Array.isArray(found)) groups.push(found);
    else {
      const row = rowOf(found, language);
      // It may have been all specks.
      if (row.glyphs.length === 0) continue;
      if (Array.isArray(last) && continues(last[last.length - 1], row)) last.push(row);
      else groups.push([row]);
    }
  }
  return groups.map((group): Block => {
    if (!Array.isArray(group)) return { kind: group.kind, box: onImage(group) };
    const lines = group.map(lineOf);
    const direction = group[0].vertical ? "vertical" : "horizontal";
    return {
      kind: "text",
      box: boundsOf(lines.map(({ box }) => box)),
      direction,
      lines,
      ...(group[0].language !== language && { language: group[0].language }),
    };
  });
}
