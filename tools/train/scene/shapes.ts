// Things that are not writing and stand beside it: icons, logos, switches and scribbles.

import { createCanvas, type SKRSContext2D } from "@napi-rs/canvas";
import { Random } from "../../common/random.js";
import type { Raster } from "../print/raster.js";

const [SIDE, COUNT] = [48, 600];

function tracePart(context: SKRSContext2D, reach: number, random: Random): void {
  const middle = SIDE / 2;
  const anywhere = () => middle + random.between(-reach, reach);
  const kind = random.below(5);
  context.beginPath();
  if (kind === 0) context.arc(middle, middle, reach, 0, 2 * Math.PI);
  else if (kind === 1)
    context.roundRect(middle - reach, middle - reach, 2 * reach, 2 * reach, random.between(0.2, 0.7) * reach);
  else if (kind === 2) {
    context.ellipse(anywhere(), anywhere(), reach / 2, random.between(0.2, 0.6) * reach, random.between(0, 3), 0, 7);
  } else {
    context.moveTo(anywhere(), anywhere());
    for (let i = 2 + random.below(4); i > 0; i--) {
      if (kind === 3) context.lineTo(anywhere(), anywhere());
      else context.bezierCurveTo(anywhere(), anywhere(), anywhere(), anywhere(), anywhere(), anywhere());
    }
    context.closePath();
  }
}

function drawShapes(): Raster[] {
  const random = new Random(0);
  const context = createCanvas(SIDE, SIDE).getContext("2d");
  return Array.from({ length: COUNT }, () => {
    context.clearRect(0, 0, SIDE, SIDE);
    // A part within a filled one is cut out of it.
    context.globalCompositeOperation = "xor";
    for (let part = 0, parts = 2 + random.below(3); part < parts; part++) {
      tracePart(context, part === 0 ? 21 : random.between(8, 16), random);
      context.lineWidth = random.between(1.5, 5);
      if (random.chance(0.5)) context.fill();
      else context.stroke();
    }
    const { data } = context.getImageData(0, 0, SIDE, SIDE);
    return { width: SIDE, height: SIDE, data: data.filter((_, i) => i % 4 === 3) };
  });
}

let shapes: Raster[] | undefined;

export function randomShape(random: Random): Raster {
  shapes ??= drawShapes();
  return random.pick(shapes);
}
