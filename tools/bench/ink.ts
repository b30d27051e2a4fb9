import { createRequire } from "node:module";
import { Random } from "../common/random.js";
import { type InkSample, readInkSet } from "../data/ink-sets.js";
import { hasData } from "../data/paths.js";
import { mapPoints, type Polyline, toUnitBox } from "../data/shapes/geometry.js";
import { plainShape, range } from "../data/shapes/shape.js";
import { synthesize } from "../synth/synthesize.js";

const COMMON =
  "的一是不了人我在有他中大来上个到说子地也和道出得那要下以生会自着去之家学对可里后小心多天而能好都然没日于起成事只作当想看文手十用主行方又如前所本面公同三已老";
const SYNTHETIC_SAMPLES = 1000;

/** A set of real ink or, in a checkout without the data folder, synthetic ink that is named as such. */
export function benchInk(set: string): { name: string; samples: InkSample[] } {
  if (hasData) return { name: set, samples: readInkSet(set) };
  const random = new Random(1);
  const shapes = [...COMMON].map((label) => {
    const { medians }: { medians: Polyline[] } = createRequire(import.meta.url)(`hanzi-writer-data/${label}.json`);
    return plainShape(label, toUnitBox(mapPoints(medians, ([x, y]) => [x, -y])));
  });
  const samples = range(SYNTHETIC_SAMPLES).map((i) => {
    const shape = shapes[i % shapes.length];
    return {
      label: shape.root.name,
      strokes: mapPoints(synthesize(shape, random), ([x, y]) => [Math.round(500 * x), Math.round(500 * y)]),
    };
  });
  return { name: "synthetic", samples };
}
