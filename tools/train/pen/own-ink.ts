import { basename } from "node:path";
import { badInk } from "../../../host/core/errors.js";
import { flattenInk } from "../../../host/core/ink.js";
import type { Encoding } from "../../../host/encodings/encodings.js";
import type { Sample } from "../../../host/formats/sample.js";
import { type InkSample, isMeasureOnly, readInkFile } from "../../data/ink-sets.js";
import type { Vertex } from "../../data/shapes/geometry.js";

function toTrainingSample({ label, strokes }: Sample): InkSample {
  if (label === undefined || [...label].length !== 1) throw badInk("label must be one character");
  if (flattenInk(strokes).coordinates.length === 0) throw badInk("the sample has no points");
  const drawn = strokes.filter((stroke) => stroke.length > 0);
  return { label, strokes: drawn.map((stroke) => stroke.map(([x, y]): Vertex => [x, y])) };
}

/** Reads labelled ink, in any format, that a user holds the right to train on. */
export async function readOwnInk(files: readonly string[], encoding?: Encoding): Promise<InkSample[]> {
  const sets: InkSample[][] = [];
  for (const file of files) {
    if (isMeasureOnly(basename(file).split(".")[0])) {
      throw new Error(`${file} is for measuring only, not for training`);
    }
    sets.push(await readInkFile(file, toTrainingSample, { encoding }));
  }
  return sets.flat();
}
