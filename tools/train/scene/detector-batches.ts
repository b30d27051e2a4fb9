// Batches for the detector, as torch/detector.py reads them.

import { cellsAt, loadScene, type SceneKernel } from "../../../host/print/scene/kernel.js";
import { CELL_PIXELS, DETECTOR_OUTPUTS, USUAL_SIZE } from "../../../host/print/scene/text-map.js";
import { Random } from "../../common/random.js";
import { loadPhotographs } from "./backgrounds.js";
import { SCENE_SIDE, type SceneExample, type Spine, sceneExample } from "./scene-examples.js";
import { Wording } from "./wording.js";

export const DETECTOR_BATCH = 16;
/** Painting a scene takes as long as learning from it, so each is shown this often, mirrored and recoloured, some steps apart. */
const [SHOWINGS, STEPS_APART] = [4, 100];
const [IGNORED, CORE, FRINGE] = [-1, 1, 2];
const TARGET_UNIT = 64;
const SIDE_CELLS = SCENE_SIDE / CELL_PIXELS;
/** In pixels: the ems that are to be found, and those that are left to other levels. What lies between is not judged. */
const [TOO_SMALL, SMALLEST, LARGEST, TOO_LARGE] = [5, 6.5, 38, 44];

/** Marks a line's core, which is shrunken so that close lines keep apart, and its fringe, where only the details count. */
function markLine(targets: Int8Array, spine: Spine): void {
  for (let piece = 1; piece < spine.length; piece++) {
    const [from, to] = [spine[piece - 1], spine[piece]];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const [cosine, sine] = [(to.x - from.x) / length, (to.y - from.y) / length];
    const inset = Math.min(0.2 * from.size, spine.length === 2 ? length / 2 - Math.max(0.2 * from.size, 2.2) : length);
    const [start, end] = [piece === 1 ? inset : -1, piece === spine.length - 1 ? length - inset : length + 1];
    const cellsNear = (a: number, b: number) => [
      Math.max(Math.floor((Math.min(a, b) - from.size) / CELL_PIXELS), 0),
      Math.min((Math.max(a, b) + from.size) / CELL_PIXELS, SIDE_CELLS),
    ];
    const [[left, right], [top, bottom]] = [cellsNear(from.x, to.x), cellsNear(from.y, to.y)];
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const [x, y] = [(column + 0.5) * CELL_PIXELS - from.x, (row + 0.5) * CELL_PIXELS - from.y];
        const [along, across] = [x * cosine + y * sine, y * cosine - x * sine];
        const size = from.size + ((to.size - from.size) * along) / length;
        const outside = Math.max(Math.abs(across) - Math.max(0.2 * size, 2.3), start - along, along - end);
        const at = DETECTOR_OUTPUTS * (row * SIDE_CELLS + column);
        if (outside > 0.15 * size || size < TOO_SMALL || size > TOO_LARGE || targets[at] === CORE) continue;
        const details = [
          Math.log(size / USUAL_SIZE),
          (across * sine) / size,
          (-across * cosine) / size,
          cosine ** 2 - sine ** 2,
          2 * sine * cosine,
        ];
        targets[at] = size < SMALLEST || size > LARGEST ? IGNORED : outside > 0 ? FRINGE : CORE;
        targets.set(
          details.map((value) => Math.round(TARGET_UNIT * value)),
          at + 1,
        );
      }
    }
  }
}

function mirroredAndRecoloured({ pixels, lines }: SceneExample, showing: number, random: Random): SceneExample {
  if (showing === 0) return { pixels, lines };
  const last = SCENE_SIDE - 1;
  const [flipX, flipY] = [showing & 1, showing >> 1];
  const [source, data] = [pixels.data, new Uint8Array(pixels.data.length).fill(255)];
  const [red, green, blue] = random.shuffled([0, 1, 2]);
  const inversion = random.chance(0.3) ? 255 : 0;
  for (let y = 0, at = 0; y <= last; y++) {
    for (let x = 0; x <= last; x++, at += 4) {
      const from = 4 * ((flipY ? last - y : y) * SCENE_SIDE + (flipX ? last - x : x));
      data[at] = source[from + red] ^ inversion;
      data[at + 1] = source[from + green] ^ inversion;
      data[at + 2] = source[from + blue] ^ inversion;
    }
  }
  const mirrored = lines.map((spine) =>
    spine.map(({ x, y, size }) => ({ x: flipX ? SCENE_SIDE - x : x, y: flipY ? SCENE_SIDE - y : y, size })),
  );
  return { pixels: { ...pixels, data }, lines: mirrored };
}

export async function detectorBatchMaker(kernel: SceneKernel, seed: number): Promise<(step: number) => Uint8Array> {
  const [wording, photographs] = [new Wording(0.06), await loadPhotographs()];
  const fresh = DETECTOR_BATCH / SHOWINGS;
  const painted = new Map<number, SceneExample>();
  const [inputBytes, targetBytes] = [2 * SCENE_SIDE ** 2, DETECTOR_OUTPUTS * SIDE_CELLS ** 2];

  function exampleAt(step: number, place: number): SceneExample {
    const showing = Math.floor(place / fresh);
    const index = (step - showing * STEPS_APART) * fresh + (place % fresh);
    const example = painted.get(index) ?? sceneExample(wording, photographs, new Random(seed, index));
    if (showing < SHOWINGS - 1) painted.set(index, example);
    else painted.delete(index);
    return mirroredAndRecoloured(example, showing, new Random(seed, step, place));
  }

  return (step) => {
    const batch = new Int8Array(DETECTOR_BATCH * (inputBytes + targetBytes));
    for (let place = 0; place < DETECTOR_BATCH; place++) {
      const { pixels, lines } = exampleAt(step, place);
      loadScene(kernel, pixels);
      const { rows, columns, values, at } = cellsAt(kernel, kernel.drawDetectorInput(1, 0));
      for (let row = 0; row < rows; row++) {
        batch.set(values.subarray(at(row, 0), at(row, columns)), (place * rows + row) * (inputBytes / rows));
      }
      const targets = batch.subarray(DETECTOR_BATCH * inputBytes + place * targetBytes);
      for (const spine of lines) markLine(targets, spine);
    }
    return new Uint8Array(batch.buffer);
  };
}
