// A radical's first models: one for each distinct way that its instances, other stroke orders and running forms draw it.

import type { Place } from "../../../host/pen/radicals/models.js";
import { isHan } from "../../data/shapes/character-sets.js";
import { distance, last, mapPoints, type Polyline, simplify, type Vertex } from "../../data/shapes/geometry.js";
import { componentForms } from "../../synth/running-forms.js";
import { otherOrders } from "../../synth/stroke-orders.js";
import { MAX_MODELS_OF_RADICAL, MAX_STATES_OF_MODEL, type Model, type State } from "./hmm.js";
import type { Piece } from "./pieces.js";
import { meanPlace, placeOf, strokesOf } from "./places.js";

/** Lengths here are in 128ths of the character's box, as frames are. */
const UNIT = 128;
const CORNER_TOLERANCE = 4.5;
const SHORTEST_MOVE = 2;
/** Instances are one form if no stroke's ends lie further apart than this, on average. */
const SAME_FORM = 19;
const MOST_INSTANCES = 80;
const LEAST_SHARE = 0.04;
const MOST_HAN_FORMS = 4;

/** An instance moved and stretched into `place`, about the origin. */
function redrawn(piece: Piece, { width, height }: Place): Polyline[] {
  const own = placeOf(piece);
  return mapPoints(strokesOf(piece), ([x, y]) => [
    ((x - own.x) * width) / own.width,
    ((y - own.y) * height) / own.height,
  ]);
}

const isSameForm = (a: Polyline[], b: Polyline[]): boolean =>
  a.length === b.length &&
  a.every((line, i) => distance(line[0], b[i][0]) + distance(last(line), last(b[i])) < 2 * SAME_FORM);

/** One drawing of each form, commonest first. */
function distinctForms(drawings: readonly Polyline[][]): Polyline[][] {
  const forms: Polyline[][][] = [];
  for (const drawing of drawings) {
    const form = forms.find(([first]) => isSameForm(first, drawing));
    if (form) form.push(drawing);
    else forms.push([drawing]);
  }
  const common = forms
    .sort((a, b) => b.length - a.length)
    .filter((form, i) => i === 0 || form.length >= LEAST_SHARE * drawings.length);
  // The member with a middling number of corners: more would be a brush's, fewer would force loops.
  return common.map((form) => form.sort((a, b) => a.flat().length - b.flat().length)[form.length >> 1]);
}

function stateOf(from: Vertex, to: Vertex, penUp: boolean, { width, height }: Place): State {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dx, dy);
  const slack = (penUp ? 6 : 3.5) + 0.08 * length;
  return {
    means: [(from[0] + to[0]) / 2 / width, (from[1] + to[1]) / 2 / height, dx / width, dy / height].map(
      (mean) => 64 * mean,
    ),
    deviations: [10, slack + 0.1 * Math.abs(dx), slack + 0.1 * Math.abs(dy)],
    penUp: penUp ? 0.75 : 0.02,
    loop: penUp ? 0.15 : 0.12,
    omit: Math.max(0.03, 0.6 - length / 30),
  };
}

function modelOf(drawing: readonly Polyline[], place: Place): Model {
  const [start] = drawing[0];
  // Where the pen comes from depends on the character, so the lead-in starts out broad.
  const states: State[] = [
    { ...stateOf([start[0] - 10, start[1] + 15], start, true, place), deviations: [18, 28, 34], omit: 0.08 },
  ];
  drawing.forEach((line, i) => {
    const previous = i > 0 ? last(drawing[i - 1]) : line[0];
    if (distance(previous, line[0]) > SHORTEST_MOVE) states.push(stateOf(previous, line[0], true, place));
    for (let corner = 1; corner < line.length; corner++)
      states.push(stateOf(line[corner - 1], line[corner], false, place));
  });
  return { states: states.slice(0, MAX_STATES_OF_MODEL), uses: 0 };
}

export function initialModels(instances: readonly Piece[]): Model[] {
  const stride = Math.ceil(instances.length / MOST_INSTANCES);
  const sample = instances.filter((_, i) => i % stride === 0);
  const place = meanPlace(sample.map(placeOf));
  const { key } = instances[0];
  const isComponent = isHan(key) || /^[\u2e80-\u2eff]$/.test(key);
  const forms = distinctForms(sample.map((piece) => redrawn(piece, place))).slice(
    0,
    isComponent ? MOST_HAN_FORMS : undefined,
  );
  const reordered = otherOrders(key, forms[0].length).map((order) => order.map((i) => forms[0][i]));
  const [width, height] = [place.width / UNIT, place.height / UNIT];
  const box = { left: 0.5 + place.x / UNIT - width / 2, top: 0.5 + place.y / UNIT - height / 2, width, height };
  const running = (componentForms(key, box) ?? []).map((form) =>
    mapPoints(form, ([x, y]) => [(x - 0.5) * place.width, (y - 0.5) * place.height]).map((line) =>
      simplify(line, CORNER_TOLERANCE),
    ),
  );
  const others = reordered.filter((drawing) => !forms.some((form) => isSameForm(form, drawing)));
  return [...forms, ...others, ...running].slice(0, MAX_MODELS_OF_RADICAL).map((drawing) => modelOf(drawing, place));
}
