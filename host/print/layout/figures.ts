// Classifies what is not text. It is decided after reading, since a frame or a shadow with text in it is no figure.

import { type Box, boundsOf, grown, longSide, shortSide } from "../../core/box.js";
import { sumOf } from "../../core/statistics.js";
import type { FigureBlock } from "../page.js";
import type { PageLayout } from "./analyze.js";
import { areaOf, sharedArea, touches } from "./geometry.js";
import { Grid } from "./grid.js";

export interface Figure extends Box {
  kind: FigureBlock["kind"];
}

/** In typical characters. */
const MIN_SIDE = 3;
/** The most of a figure that its labels cover. */
const MAX_TEXT = 0.05;
const MAX_FIGURES = 300;
/** In characters: a longer line that a box cuts through is body text, not a label. */
const LONGEST_LABEL = 6;
/** The share of a figure that must lie in a larger one for it to be a part of that. */
const NESTED_SHARE = 0.8;

/** `text` is what was read, and `unread` the fragments that turned out to be none. */
export function findFigures(layout: PageLayout, text: readonly Box[], unread: readonly Box[]): Figure[] {
  const { size, toned, drawings } = layout;
  const grid = new Grid(text, 4 * size);
  const isBare = (box: Box) => sumOf(grid.near(box), (line) => sharedArea(line, box)) < MAX_TEXT * areaOf(box);
  // A figure's labels lie within it.
  const cutsText = (box: Box) =>
    grid
      .near(grown(box, -size / 2))
      .some((line) => longSide(line) > LONGEST_LABEL * size && sharedArea(line, box) < 0.9 * areaOf(line));
  const largest = (boxes: readonly Box[]): Box[] =>
    boxes
      .filter((box) => shortSide(box) >= MIN_SIDE * size)
      .sort((a, b) => areaOf(b) - areaOf(a))
      .slice(0, MAX_FIGURES)
      .filter((box) => isBare(box) && !cutsText(box));

  const figures: Figure[] = [];
  function add(part: Box, kind: Figure["kind"]): void {
    if (figures.some((figure) => sharedArea(figure, part) > 0.5 * areaOf(part))) return;
    const canJoin = (joined: Box) => isBare(joined) && !cutsText(joined);
    const whole = figures.find(
      (figure) => figure.kind === kind && touches(grown(figure, size / 2), part) && canJoin(boundsOf([figure, part])),
    );
    if (whole) Object.assign(whole, boundsOf([whole, part]));
    else figures.push({ ...boundsOf([part]), kind });
  }
  for (const part of largest(toned)) add(part, "picture");
  const clear = unread.filter((box) => grid.near(box).length === 0);
  for (const part of largest([...drawings, ...clear])) add(part, "graphic");
  const isWithin = (a: Box, b: Box) => areaOf(b) > areaOf(a) && sharedArea(a, b) > NESTED_SHARE * areaOf(a);
  return figures.filter((figure) => !figures.some((other) => isWithin(figure, other)));
}
