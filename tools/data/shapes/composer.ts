// Draws characters that have no reference strokes, from their descriptions. A known character of the same layout
// serves as the template: components that it shares stay as they are, and the others are swapped into its boxes.

import { componentName } from "./component-names.js";
import type { Description, DescriptionLookup } from "./descriptions.js";
import { boxOf, type Frame, fitInto, mapPoints } from "./geometry.js";
import {
  addTo,
  assemble,
  descendants,
  extractPart,
  type Part,
  type Region,
  range,
  reindex,
  type Shape,
  type ShapeLibrary,
} from "./shape.js";

interface Instance {
  shape: Shape;
  part: Part;
  box: Frame;
}

const FULL_SIZE: Frame = { left: 0.1, top: 0.09, width: 0.8, height: 0.82 };
/** Enough to choose from, of components that occur thousands of times. */
const MOST_INSTANCES = 150;
/** What a template costs for each component that it does not share. An enclosure's frame sets the room inside it. */
const SWAP_COST = 1;
const FRAME_SWAP_COST = 3;
const FOREIGN_COST = 0.4;

const boxOfPart = (shape: Shape, part: Part): Frame => boxOf(part.strokes.map((i) => shape.strokes[i]));

/** How unlike two boxes are in their proportions. */
const misfit = (a: Frame, b: Frame): number =>
  Math.abs(Math.log(((a.width + 0.05) / (a.height + 0.05)) * ((b.height + 0.05) / (b.width + 0.05))));

function cheapest<T>(items: readonly T[], cost: (item: T) => number): T | undefined {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))];
}

/** Puts each new part's strokes where the template has that part's, so that 辶 comes last and 囗 closes last. */
function inTemplateOrder(shape: Shape, template: Part): Shape {
  const places = shape.root.parts.flatMap(({ strokes }, slot) => {
    const original = template.parts[slot].strokes;
    return strokes.map((_, i) => (original.length === strokes.length ? original[i] : original[0] + i / 100));
  });
  const order = range(places.length).sort((a, b) => places[a] - places[b]);
  const root = reindex(
    shape.root,
    range(order.length).map((i) => order.indexOf(i)),
  );
  return { ...shape, strokes: order.map((i) => shape.strokes[i]), root: { ...root, strokes: range(order.length) } };
}

export class Composer {
  /** Split parts, keyed by layout alone, and by layout, slot and the name in that slot. */
  private readonly templates = new Map<string, Instance[]>();
  /** Named parts and whole characters, by name. */
  private readonly instances = new Map<string, Instance[]>();
  private readonly describe: DescriptionLookup;

  constructor(library: ShapeLibrary, describe: DescriptionLookup) {
    this.describe = describe;
    const shapes = [...library.values()].flat().filter((shape) => !shape.real);
    // Whole characters go in first, so that the cap drops the small instances nested in others.
    for (const shape of shapes) this.index(shape, shape.root);
    for (const shape of shapes) for (const part of descendants(shape.root)) this.index(shape, part);
  }

  /** The character drawn from each of its first `count` descriptions that can be followed. */
  compose(character: string, region: Region, count = 1): Shape[] {
    const shapes: Shape[] = [];
    for (const description of this.describe(character, region)) {
      const shape = shapes.length < count && this.draw(description, FULL_SIZE, region, [character]);
      if (shape) shapes.push({ ...shape, root: { ...shape.root, name: character }, region });
    }
    const borrowed = shapes.length === 0 && this.draw(character, FULL_SIZE, region, []);
    return borrowed ? [{ ...borrowed, root: { ...borrowed.root, name: character }, region }] : shapes;
  }

  private index(shape: Shape, part: Part): void {
    let instance: Instance | undefined;
    const add = (index: Map<string, Instance[]>, key: string): void => {
      // Each region has its own quota, or the first source would fill it.
      const quota = `${key}/${shape.region}`;
      if ((index.get(quota)?.length ?? 0) >= MOST_INSTANCES / 3) return;
      instance ??= { shape, part, box: boxOfPart(shape, part) };
      addTo(index, quota, instance);
      addTo(index, key, instance);
    };
    const { name, layout, parts } = part;
    if (name) add(this.instances, componentName(name));
    if (layout) add(this.templates, layout);
    parts.forEach((child, slot) => {
      if (child.name) add(this.templates, `${layout}${slot}${componentName(child.name)}`);
    });
  }

  /** `above` holds the characters being drawn, so that a description that leads back to one of them fails. */
  private draw(description: Description, box: Frame, region: Region, above: readonly string[]): Shape | undefined {
    const shape =
      typeof description === "string"
        ? this.drawNamed(description, box, region, above)
        : this.drawLayout(description, box, region, above);
    return shape && { ...shape, strokes: fitInto(shape.strokes, box) };
  }

  private drawNamed(name: string, box: Frame, region: Region, above: readonly string[]): Shape | undefined {
    const cost = (instance: Instance): number =>
      misfit(instance.box, box) + (instance.shape.region === region ? 0 : FOREIGN_COST);
    const known = cheapest(this.instances.get(componentName(name)) ?? [], cost);
    if (known) return extractPart(known.shape, known.part);
    for (const description of above.includes(name) ? [] : this.describe(name, region)) {
      const shape = this.draw(description, box, region, [...above, name]);
      if (shape) return { ...shape, root: { ...shape.root, name } };
    }
    return undefined;
  }

  private drawLayout(
    description: Exclude<Description, string>,
    box: Frame,
    region: Region,
    above: readonly string[],
  ): Shape | undefined {
    const drafts = description.parts.flatMap((part) => this.draw(part, FULL_SIZE, region, above) ?? []);
    if (drafts.length < description.parts.length) return undefined;
    if (drafts.length === 1) {
      const turns = description.layout === "⿿";
      return { ...drafts[0], strokes: mapPoints(drafts[0].strokes, ([x, y]) => [1 - x, turns ? 1 - y : y]) };
    }
    const layout = this.templates.has(description.layout) ? description.layout : "⿻";
    const names = description.parts.map((part) => (typeof part === "string" ? componentName(part) : undefined));
    const shares = (template: Part, slot: number): boolean => componentName(template.parts[slot].name) === names[slot];
    const cost = (instance: Instance): number => {
      let sum = misfit(instance.box, box) * 0.5 + (instance.shape.region === region ? 0 : FOREIGN_COST);
      instance.part.parts.forEach((part, slot) => {
        if (shares(instance.part, slot)) return;
        sum += slot === 0 && !"⿰⿱⿲⿳".includes(layout) ? FRAME_SWAP_COST : SWAP_COST;
        sum += 2 * Math.abs(Math.log(part.strokes.length / drafts[slot].strokes.length));
      });
      return sum;
    };
    const keys = [...names.map((name, slot) => `${layout}${slot}${name}`), layout];
    const template = cheapest(
      keys.flatMap((key) => cheapest(this.templates.get(key) ?? [], cost) ?? []),
      cost,
    );
    if (!template) return undefined;
    const pieces = template.part.parts.map((part, slot) => {
      if (shares(template.part, slot)) return extractPart(template.shape, part);
      return this.draw(description.parts[slot], boxOfPart(template.shape, part), region, above) as Shape;
    });
    return inTemplateOrder(assemble("", layout, pieces), template.part);
  }
}
