import { badInk } from "../../core/errors.js";
import type { Emit } from "../entries.js";
import { ELEMENT_WEIGHT } from "../limits.js";
import { PointBudget } from "../point-budget.js";
import { checkSize, type Sample, type SampleOptions, type SamplePoint, toPoint, toSample } from "../sample.js";
import { type ComponentRange, chooseLevels, type Segment } from "./segments.js";

/** The points after one `.PEN_DOWN` or `.PEN_UP`. */
export interface Component {
  line: number;
  /** x, y and time in turn, with Y as in the file. Hover keeps none. */
  values: number[];
  isDown: boolean;
  fault?: string;
}

/** A segment, with the number of the component that came after it. */
type Placed = Segment & { next: number };

const whole = (first: number, last: number): ComponentRange => ({ first, firstPoint: 0, last, lastPoint: Infinity });
const weightOf = ({ spans = [], label = "", level }: Segment): number =>
  ELEMENT_WEIGHT * (1 + spans.length) + ((label.length + level.length) >> 3);

/** The components and segments of one set, which are matched in whichever order the file gives them. */
export class ComponentSet {
  /** From the largest level to the smallest. */
  hierarchy: string[] = [];
  readonly budget = new PointBudget((overBudget) => this.#release(overBudget ? "overBudget" : "ready"));
  readonly #emit: Emit<Sample>;
  readonly #options: SampleOptions;
  #components: Component[] = [];
  /** The number of the first component still held. */
  #base = 0;
  #segments: Placed[] = [];
  #levels: string[] = [];

  constructor(emit: Emit<Sample>, options: SampleOptions) {
    this.#emit = emit;
    this.#options = options;
  }

  get #count(): number {
    return this.#base + this.#components.length;
  }

  addComponent(component: Component): void {
    this.#components.push(component);
    this.budget.hold(ELEMENT_WEIGHT + component.values.length / 3, component.line);
  }

  addSegment(segment: Segment): void {
    this.#segments.push({ ...segment, next: this.#count });
    this.budget.hold(weightOf(segment), segment.line);
  }

  /** Emits the rest, and starts the numbering again. A set without segments is one sample. */
  close(): void {
    this.#release("last");
    if (this.#levels.length === 0 && this.#components.length > 0) {
      this.#emitSegment({ line: this.#components[0].line, level: "", isBare: false }, [whole(0, this.#count - 1)]);
    }
    this.#drop(this.#count);
    this.#base = 0;
    this.#levels = [];
  }

  flush(): void {
    this.#release("ready");
  }

  #release(need: "ready" | "overBudget" | "last"): void {
    if (this.#levels.length === 0) {
      const used = new Set(this.#segments.map(({ level }) => level));
      this.#levels = chooseLevels(used, this.hierarchy, this.#options.unit === "line");
    }
    const chosen = this.#segments.filter(({ level }) => this.#levels.includes(level));
    let [done, usedUpTo] = [0, 0];
    for (const segment of chosen) {
      const end = chosen[done + 1]?.next ?? (need === "last" ? this.#count : Infinity);
      const spans = segment.spans ?? [whole(segment.next, end - 1)];
      const last = spans.reduce((most, span) => Math.max(most, span.last), -1);
      // Over budget, a segment that names missing components is given up once the next segment's have arrived.
      const isGivenUp =
        need === "last" || (need === "overBudget" && (chosen[done + 1]?.spans?.[0]?.last ?? Infinity) < this.#count);
      if (last >= this.#count && !isGivenUp) break;
      this.#emitSegment(segment, spans);
      if (last < this.#count) usedUpTo = Math.max(usedUpTo, last + 1);
      done++;
    }
    const waiting = chosen.slice(done);
    for (const { spans, next } of waiting) {
      usedUpTo = (spans ?? [whole(next, next)]).reduce((least, { first }) => Math.min(least, first), usedUpTo);
    }
    const total = (segments: Segment[]): number => segments.reduce((sum, each) => sum + weightOf(each), 0);
    this.budget.free(total(this.#segments) - total(waiting));
    this.#segments = waiting;
    this.#drop(usedUpTo);
  }

  /** The array is replaced, not changed, because entries that are still to be read hold the old one. */
  #drop(upTo: number): void {
    const count = Math.max(upTo - this.#base, 0);
    for (const { values } of this.#components.slice(0, count)) this.budget.free(ELEMENT_WEIGHT + values.length / 3);
    this.#components = this.#components.slice(count);
    this.#base += count;
  }

  #emitSegment(segment: Segment, spans: ComponentRange[]): void {
    const [components, base] = [this.#components, this.#base];
    const read = (): Sample => {
      if (segment.fault) throw badInk(segment.fault);
      const strokes: SamplePoint[][] = [];
      let points = 0;
      for (const span of spans) {
        if (span.last >= base + components.length) {
          throw badInk(`the segment names component ${span.last}, and the set has only ${base + components.length}`);
        }
        if (span.first < base) throw badInk(`component ${span.first} is too far back, and is no longer held`);
        for (let number = span.first; number <= span.last; number++) {
          const stroke = this.#cut(components[number - base], number, span, segment.isBare);
          if (stroke) strokes.push(stroke);
          points += stroke?.length ?? 0;
          checkSize(strokes.length, points);
        }
      }
      return toSample(segment.label, strokes, this.#options);
    };
    this.#emit({ place: `line ${segment.line}`, read });
  }

  /** Y grows upward, except from Qt's recorder, which is known by its bare segments and keeps the screen's axis. */
  #cut(
    { values, isDown, fault }: Component,
    number: number,
    span: ComponentRange,
    isYDown: boolean,
  ): SamplePoint[] | undefined {
    this.budget.use(1);
    if (!isDown) return undefined;
    if (fault) throw badInk(fault);
    const count = values.length / 3;
    const from = number === span.first ? span.firstPoint : 0;
    const to = number === span.last ? Math.min(span.lastPoint + 1, count) : count;
    if (from >= count) throw badInk(`the segment names point ${from} of component ${number}, which has only ${count}`);
    this.budget.use(to - from);
    const stroke: SamplePoint[] = [];
    for (let at = 3 * from; at < 3 * to; at += 3) {
      stroke.push(toPoint(values[at], isYDown ? values[at + 1] : 0 - values[at + 1], values[at + 2]));
    }
    return stroke;
  }
}
