// Finds the running-hand forms of a character or a component, and puts them in place of its textbook strokes.

import type { Random } from "../common/random.js";
import { boxOf, type Frame, fitInto, last, type Polyline } from "../data/shapes/geometry.js";
import { isConsecutive, leaf, type Part, reindex, type Shape } from "../data/shapes/shape.js";
import { strokesOfPath } from "../data/shapes/svg-strokes.js";
import { CHARACTER_FORMS } from "./character-forms.js";
import { ANYWHERE, AT_LEFT } from "./component-forms.js";

function parse(...tables: Record<string, string[]>[]): Map<string, Polyline[][]> {
  const forms = new Map<string, Polyline[][]>();
  for (const [names, paths] of tables.flatMap((table) => Object.entries(table))) {
    for (const name of names)
      forms.set(name, [...(forms.get(name) ?? []), ...paths.map((path) => strokesOfPath(path))]);
  }
  return forms;
}

const ofComponents = parse(ANYWHERE);
const anywhere = parse(ANYWHERE, CHARACTER_FORMS);
const atLeft = parse(AT_LEFT);

/** The forms are drawn with every link in ink. A long move upward is a link, which many hands make in the air. */
function withLifts(stroke: Polyline, random: Random): Polyline[] {
  const pieces = [[stroke[0]]];
  for (let i = 1; i < stroke.length; i++) {
    const isLink = stroke[i - 1][1] - stroke[i][1] > 0.2 && last(pieces).length > 1 && i < stroke.length - 1;
    if (isLink && random.chance(0.45)) pieces.push([]);
    last(pieces).push(stroke[i]);
  }
  return pieces;
}

/** The running-hand forms of a component that lies in `box` of the unit square, each in a unit box of its own. */
export function componentForms(name: string, box: Frame, forms = ofComponents): Polyline[][] | undefined {
  const isAtLeft = box.left + box.width < 0.56 && box.height > 0.4;
  return (isAtLeft ? atLeft.get(name) : undefined) ?? forms.get(name);
}

/** One of a part's running forms, stretched over its box; undefined if it has none. */
export function drawRunningForm(part: Part, box: Frame, random: Random): Polyline[] | undefined {
  const forms = isConsecutive(part) ? componentForms(part.name, box, anywhere) : undefined;
  const strokes = forms && random.pick(forms).flatMap((stroke) => withLifts(stroke, random));
  return strokes && fitInto(strokes, box);
}

/** The shape with most of its parts in a running form, and no other distortion. */
export function withRunningForms(shape: Shape, random: Random): Shape {
  const strokes = [...shape.strokes];
  /** For each textbook stroke, the indices of the strokes that stand in its place. */
  const standIns = strokes.map((_, i) => [i]);
  function replace(part: Part): Part {
    const box = boxOf(part.strokes.map((i) => shape.strokes[i]));
    const form = random.chance(0.65) ? drawRunningForm(part, box, random) : undefined;
    if (form)
      for (const [i, stroke] of part.strokes.entries())
        standIns[stroke] = i > 0 ? [] : form.map((line) => strokes.push(line) - 1);
    const parts = form ? [] : part.parts.map(replace);
    const replaced = part.strokes.flatMap((stroke) => standIns[stroke]);
    return form ? leaf(part.name, replaced) : { ...part, parts, strokes: replaced };
  }
  const root = replace(shape.root);
  const order = standIns.flat();
  return {
    ...shape,
    strokes: order.map((i) => strokes[i]),
    root: reindex(
      root,
      strokes.map((_, i) => order.indexOf(i)),
    ),
  };
}
