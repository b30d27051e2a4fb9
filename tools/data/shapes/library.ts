import { readFileSync } from "node:fs";
import { cached, fingerprint } from "../cache.js";
import { type InkSample, readInkSet, TRAINING_SETS } from "../ink-sets.js";
import { mapPoints, simplify, toUnitBox } from "./geometry.js";
import { borrowTree, readReferenceShapes } from "./reference-sources.js";
import { addTo, plainShape, type Region, type Shape, type ShapeLibrary } from "./shape.js";
import { symbolShapes } from "./symbols.js";

/** The modules whose changes outdate the cached library. */
const SOURCES = ["library", "reference-sources", "component-trees", "symbols", "letters", "svg-strokes"];

/** Adds real ink as further shapes of its labels. */
export function addRealInk(library: ShapeLibrary, samples: readonly InkSample[], region: Region = "any"): void {
  for (const { label, strokes } of samples) {
    const lines = toUnitBox(strokes.filter((stroke) => stroke.length > 0)).map((line) => simplify(line, 0.008));
    addTo(library, label, borrowTree({ ...plainShape(label, lines, region), real: true }, library.get(label) ?? []));
  }
}

/** Three decimals, which halves a cache file and is finer than any jitter. */
export const rounded = (shape: Shape): Shape => ({
  ...shape,
  strokes: mapPoints(shape.strokes, ([x, y]) => [Number(x.toFixed(3)), Number(y.toFixed(3))]),
});

/** Every shape that packs may learn from, but for those of the `withheld` characters. */
export function loadShapeLibrary(withheld: ReadonlySet<string> = new Set()): ShapeLibrary {
  const code = SOURCES.map((name) => readFileSync(new URL(`${name}.ts`, import.meta.url)));
  const entries = cached(`shapes-${fingerprint(...code, [...withheld].join(""))}`, () => {
    const library = readReferenceShapes(withheld);
    for (const shape of symbolShapes()) addTo(library, shape.root.name, shape);
    for (const name of TRAINING_SETS) {
      const samples = readInkSet(name).filter(({ label }) => !withheld.has(label));
      addRealInk(library, samples, name.startsWith("ja") ? "ja" : "any");
    }
    return [...library].map(([label, shapes]) => [label, shapes.map(rounded)] as const);
  });
  return new Map(entries);
}
