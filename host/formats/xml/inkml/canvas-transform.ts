import { badInk, describeValue } from "../../../core/errors.js";
import { parseDecimal } from "../../sample.js";
import type { Attributes } from "../elements.js";

/** What a `canvasTransform` says, as it is read. */
export interface CanvasTransform {
  /** The type of its first mapping, from the trace to the canvas. */
  type?: string;
  /** Whether it has a further mapping, such as an inverse. */
  isComposite?: boolean;
  hasBindings?: boolean;
  /** A row for each of the canvas's channels: a factor for each of the trace's, and then an offset. */
  matrix?: number[][];
}

/** The factors of x and y and the offset, for x and then for y. */
export type Affine = [number, number, number, number, number, number];

export function addMapping(transform: CanvasTransform, { type = "unknown", mappingRef }: Attributes): void {
  if (transform.type === undefined) transform.type = mappingRef ? "mappingRef" : type;
  else transform.isComposite = true;
}

export function parseMatrix(text: string): number[][] {
  const rows = text.split(",", 3).filter((row) => row.trim() !== "");
  return rows.map((row) => row.trim().split(/\s+/, 300).map(parseDecimal));
}

/** The transform of X and Y, which are at these places among a point's values. Undefined if it changes nothing. */
export function toAffine(transform: CanvasTransform, x: number, y: number): Affine | undefined {
  const { type = "identity", isComposite, hasBindings, matrix = [] } = transform;
  if ((type === "identity" && !hasBindings) || (type === "unknown" && !isComposite)) return undefined;
  if (type !== "affine" || hasBindings) {
    const kind = hasBindings ? "bind elements" : `a mapping of type ${describeValue(type)}`;
    throw badInk(`a canvasTransform with ${kind} is not read; only a plain affine one is`);
  }
  const rows = matrix.slice(0, 2);
  const offset = (rows[0]?.length ?? 0) - 1;
  const isOfXAndY = (row: number[]): boolean =>
    row.length === offset + 1 &&
    row.every((value, i) => ([x, y, offset].includes(i) ? Number.isFinite(value) : value === 0));
  if (rows.length < 2 || offset <= Math.max(x, y) || !rows.every(isOfXAndY)) {
    throw badInk("the affine matrix of a canvasTransform needs a row for X and one for Y, made of those two channels");
  }
  const affine = rows.flatMap((row) => [row[x], row[y], row[offset]]) as Affine;
  return affine.join() === "1,0,0,0,1,0" ? undefined : affine;
}
