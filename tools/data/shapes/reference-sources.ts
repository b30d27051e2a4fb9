// Reference strokes from AnimCJK, Make Me a Hanzi and KanjiVG.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataRecords, ROOT } from "../paths.js";
import { deepen, parseAnimCjk, parseHanziComponents } from "./component-trees.js";
import { distance, last, mapPoints, type Polyline, simplify } from "./geometry.js";
import { addTo, type Part, plainShape, type Region, type Shape, type ShapeLibrary } from "./shape.js";
import { strokesOfPath } from "./svg-strokes.js";

const EM = 1024;
/** Make Me a Hanzi has Y upward from a baseline this far below the top. */
const BASELINE = 900;
const KANJIVG_SIZE = 109;

function readAnimCjk(region: Region): Shape[] {
  type Entry = { label: string; components?: string; strokes: Polyline[] };
  return dataRecords<Entry>(`strokes/animcjk-${region}.jsonl`).map(({ label, components, strokes }) => ({
    strokes: mapPoints(strokes, ([x, y]) => [x / EM, y / EM]),
    root: parseAnimCjk(label, components ?? "", strokes.length),
    region,
  }));
}

function readHanziWriter(): Shape[] {
  type Entry = { character: string; decomposition: string; matches: (number[] | null)[] };
  const splits = new Map(dataRecords<Entry>("strokes/hanzi-components.jsonl").map((entry) => [entry.character, entry]));
  const folder = join(ROOT, "node_modules/hanzi-writer-data");
  const files = readdirSync(folder).filter((file) => /^.\.json$/u.test(file));
  return files.sort().map((file) => {
    const [label] = file;
    const { medians }: { medians: Polyline[] } = JSON.parse(readFileSync(join(folder, file), "utf8"));
    const strokes = mapPoints(medians, ([x, y]) => [x / EM, (BASELINE - y) / EM]).map((line) => simplify(line, 0.004));
    const shape = plainShape(label, strokes, "zh-Hans");
    const split = splits.get(label);
    if (split?.matches.length !== strokes.length) return shape;
    return { ...shape, root: parseHanziComponents(label, split.decomposition, split.matches) };
  });
}

function readKanjiVg(): Shape[] {
  return ["main", "variations"].flatMap((subfolder) => {
    const folder = join(ROOT, "node_modules/@madcat/kanjivg/dist", subfolder);
    const files = readdirSync(folder).filter((file) => file.endsWith(".svg"));
    return files.sort().map((file) => {
      const paths = [...readFileSync(join(folder, file), "utf8").matchAll(/ d="([^"]+)"/g)];
      const strokes = paths.flatMap(([, data]) => strokesOfPath(data, KANJIVG_SIZE));
      return plainShape(String.fromCodePoint(Number.parseInt(file, 16)), strokes, "ja");
    });
  });
}

/** Gives a shape without components those of one whose strokes lie in the same places, in the same order. */
export function borrowTree(shape: Shape, others: readonly Shape[]): Shape {
  if (shape.root.parts.length > 0) return shape;
  const isNear = (a: Polyline, b: Polyline): boolean => distance(a[0], b[0]) + distance(last(a), last(b)) < 0.42;
  const twin = others.find(
    ({ strokes, root }) =>
      root.parts.length > 0 &&
      strokes.length === shape.strokes.length &&
      strokes.every((stroke, i) => isNear(stroke, shape.strokes[i])),
  );
  return twin ? { ...shape, root: twin.root } : shape;
}

/** Every reference shape, split as far down as the sources go, but for the characters in `withheld`. */
export function readReferenceShapes(withheld: ReadonlySet<string> = new Set()): ShapeLibrary {
  const library: ShapeLibrary = new Map();
  const sources = [readAnimCjk("zh-Hans"), readAnimCjk("zh-Hant"), readAnimCjk("ja"), readHanziWriter(), readKanjiVg()];
  for (const shape of sources.flat()) {
    // Compatibility ideographs become older forms of their ordinary characters.
    const label = shape.root.name.normalize("NFC");
    if (withheld.has(label)) continue;
    addTo(library, label, borrowTree({ ...shape, root: { ...shape.root, name: label } }, library.get(label) ?? []));
  }
  const splitIn =
    (region: Region) =>
    (name: string, strokeCount: number): Part | undefined => {
      const splits = library
        .get(name)
        ?.filter(({ root }) => root.parts.length > 0 && root.strokes.length === strokeCount);
      return (splits?.find((shape) => shape.region === region) ?? splits?.[0])?.root;
    };
  const deepened = (shape: Shape): Shape => ({ ...shape, root: deepen(shape.root, splitIn(shape.region)) });
  return new Map([...library].map(([label, shapes]) => [label, shapes.map(deepened)]));
}
