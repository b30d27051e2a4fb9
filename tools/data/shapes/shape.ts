import type { Polyline } from "./geometry.js";

/** A component of a character, or the character itself. */
export interface Part {
  /** The component as a character; empty where a source does not name it. */
  name: string;
  /** Indices into the shape's strokes, ascending but not always consecutive (国). */
  strokes: number[];
  /** How `parts` are laid out, as an ideographic description character; empty if unknown. */
  layout: string;
  /** Between them they own every stroke; empty for a part that is not split. */
  parts: Part[];
}

/** Whose conventions a shape follows. */
export type Region = "zh-Hans" | "zh-Hant" | "ja" | "any";

/** One way to write a character: strokes in writing order, in a unit box with Y downward. */
export interface Shape {
  strokes: Polyline[];
  root: Part;
  region: Region;
  /** Real ink is distorted less than a reference shape, since it already looks written. */
  real?: boolean;
}

export type ShapeLibrary = Map<string, Shape[]>;

export const range = (count: number, first = 0): number[] => Array.from({ length: count }, (_, i) => first + i);

export const leaf = (name: string, strokes: number[]): Part => ({ name, strokes, layout: "", parts: [] });

export const plainShape = (label: string, strokes: Polyline[], region: Region = "any"): Shape => ({
  strokes,
  root: leaf(label, range(strokes.length)),
  region,
});

/** The same tree over other strokes: index i becomes `indices[i]`. */
export function reindex(part: Part, indices: readonly number[]): Part {
  return { ...part, strokes: part.strokes.map((i) => indices[i]), parts: part.parts.map((p) => reindex(p, indices)) };
}

/** A part cut out as a shape of its own, where it lay in the character. */
export function extractPart(shape: Shape, part: Part): Shape {
  const indices: number[] = [];
  part.strokes.forEach((stroke, i) => {
    indices[stroke] = i;
  });
  return { ...shape, strokes: part.strokes.map((i) => shape.strokes[i]), root: reindex(part, indices) };
}

export function* descendants(part: Part): Generator<Part> {
  for (const child of part.parts) {
    yield child;
    yield* descendants(child);
  }
}

export const isConsecutive = ({ strokes }: Part): boolean =>
  strokes[strokes.length - 1] - strokes[0] === strokes.length - 1;

export function addTo<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** One shape of parts that are already in place, written one after another. */
export function assemble(name: string, layout: string, pieces: readonly Shape[]): Shape {
  const strokes: Polyline[] = [];
  const parts = pieces.map((piece) => {
    const part = reindex(piece.root, range(piece.strokes.length, strokes.length));
    strokes.push(...piece.strokes);
    return part;
  });
  return { strokes, root: { name, layout, parts, strokes: range(strokes.length) }, region: "any" };
}
