import { type PadStroke, pressures } from "../pad/capture.js";
import { add, pathOf } from "../pad/view.js";

/** A line's width, as a multiple of the theme's, in steps of a tenth. A pressure of a half, like a finger, gives 1. */
const weightOf = (pressure = 0.5): number => Math.round(4 + 12 * pressure) / 10;

/** One path for each run of points of the same weight. */
function trace(group: HTMLElement, stroke: PadStroke): void {
  const weights = stroke.map((point) => weightOf(pressures.get(point)));
  group.replaceChildren();
  for (let start = 0, end = 1; start < stroke.length; start = end++) {
    while (weights[end] === weights[start]) end++;
    add(group, "path", { d: pathOf(stroke.slice(start, end + 1)) }).style.setProperty("--weight", `${weights[start]}`);
  }
}

/** Ink that follows the pen's pressure, and fades as it ages so that one can write over it. */
export class FadingInk {
  readonly element: HTMLElement;
  readonly #wet: HTMLElement;
  readonly #groups = new Map<PadStroke, HTMLElement>();

  constructor(svg: Element) {
    this.element = add(svg, "g");
    this.#wet = add(this.element, "g");
  }

  drawWet(stroke: PadStroke = []): void {
    trace(this.#wet, stroke);
  }

  /** Strokes that were drawn before keep their age. */
  draw(strokes: readonly PadStroke[]): void {
    for (const [stroke, group] of this.#groups) {
      if (strokes.includes(stroke)) continue;
      this.#groups.delete(stroke);
      group.setAttribute("class", "typed");
      group.onanimationend = () => group.remove();
    }
    for (const stroke of strokes.filter((each) => !this.#groups.has(each))) {
      const group = add(this.element, "g", { class: "dry" });
      trace(group, stroke);
      this.#groups.set(stroke, group);
    }
  }
}
