import type { Random } from "../common/random.js";
import { advance, last, type Polyline, type Vertex } from "../data/shapes/geometry.js";
import { range } from "../data/shapes/shape.js";

/** Ink that is no character: straight dashes between random points, or a curling random walk. */
export function scribble(random: Random): Polyline[] {
  const anywhere = (): Vertex => [random.next(), random.next()];
  const strokes = range(1 + random.below(5));
  if (random.chance(0.5)) return strokes.map(() => range(4 + random.below(30 / strokes.length)).map(anywhere));
  return strokes.map(() => {
    const line = [anywhere()];
    let angle = random.between(0, 7);
    let curl = 0;
    for (let steps = (60 + random.below(150)) / strokes.length; steps > 0; steps--) {
      curl = 0.85 * curl + random.normal(0.3);
      angle += curl;
      line.push(advance(last(line), angle, 0.06));
    }
    return line;
  });
}
