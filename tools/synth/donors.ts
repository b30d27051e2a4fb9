import type { Random } from "../common/random.js";
import { boxOf, centreOf, distance, type Frame, fitInto, type Polyline } from "../data/shapes/geometry.js";
import { addTo, descendants, type Part, type Shape } from "../data/shapes/shape.js";

const TRIES = 6;

/** Every written instance of each component, so that one character can borrow another's. */
export class Donors {
  private readonly instances = new Map<string, { strokes: Polyline[]; box: Frame }[]>();

  constructor(shapes: Iterable<Shape>, leastStrokes: number) {
    for (const shape of shapes) {
      for (const part of descendants(shape.root)) {
        if (!part.name || part.strokes.length < leastStrokes) continue;
        const strokes = part.strokes.map((i) => shape.strokes[i]);
        addTo(this.instances, part.name, { strokes, box: boxOf(strokes) });
      }
    }
  }

  /** The same component from a like place in some character, stretched over `box`, if one turns up in a few draws. */
  draw(part: Part, box: Frame, random: Random): Polyline[] | undefined {
    const instances = this.instances.get(part.name) ?? [];
    for (let i = 0; i < Math.min(TRIES, instances.length); i++) {
      const donor = random.pick(instances);
      const misfit = Math.abs(donor.box.width - box.width) + Math.abs(donor.box.height - box.height);
      if (misfit + distance(centreOf(donor.box), centreOf(box)) < 0.25) return fitInto(donor.strokes, box);
    }
    return undefined;
  }
}
