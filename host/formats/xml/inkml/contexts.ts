import { badInk, describeValue } from "../../../core/errors.js";
import { parseDecimal } from "../../sample.js";
import type { Attributes } from "../elements.js";
import { addMapping, type CanvasTransform, parseMatrix, toAffine } from "./canvas-transform.js";
import type { TraceLayout } from "./trace.js";

const AXES = ["X", "Y", "T"] as const;
type Axis = (typeof AXES)[number];

interface TraceFormat {
  channels: Partial<Record<Axis, { place: number; units?: string; isReversed: boolean }>>;
  least: number;
  most: number;
}

/** What one of the `DEFINING` elements says. Whatever it leaves out is inherited. */
export interface Context {
  format?: TraceFormat;
  /** The length of one step of a channel, in millimetres. */
  steps?: Partial<Record<Axis, number>>;
  brush?: { isRectangle?: boolean; isTranslucent?: boolean };
  transform?: CanvasTransform;
  /** The channels of the canvas that the transform leads to. */
  canvas?: TraceFormat;
  /** Why traces in this context cannot be read. */
  fault?: string;
}

const DEFAULT_FORMAT: TraceFormat = {
  channels: { X: { place: 0, isReversed: false }, Y: { place: 1, isReversed: false } },
  least: 2,
  most: 2,
};
const MAX_CHANNELS = 256;
const MILLIMETRES = new Map(
  Object.entries({ m: 1000, cm: 10, mm: 1, in: 25.4, pt: 25.4 / 72, pc: 25.4 / 6, himetric: 0.01 }),
);
const DEFINING = ["context", "inkSource", "traceFormat", "brush", "canvas", "canvasTransform"];

const defaultNamed = (id: string): Context => (id === "DefaultCanvasTransform" ? { transform: {} } : {});

/** CROHME leaves out the `#`, and writes `id` for `xml:id`. */
export const idOf = (attributes: Attributes): string | undefined => attributes["xml:id"] ?? attributes.id;
export const referenceTo = (reference: string): string => reference.trim().replace(/^#/, "");

/** Follows the elements that say how traces are written. */
export class Contexts {
  /** For traces that name none. */
  current: Context = {};
  /** The last one inside `definitions` that has a format. */
  lastDefined: Context | undefined;
  readonly #named = new Map<string, Context>();
  readonly #open: { name: string; context: Context; id?: string }[] = [];
  #isIntermittent = false;
  /** The unit of the samples: one step of X in the first trace, which leaves most files' numbers as they are. */
  #unit: number | undefined;

  /** A context with what an element's own references add to it. */
  apply(
    base: Context,
    { contextRef, inkSourceRef, traceFormatRef, brushRef, canvasRef, canvasTransformRef }: Attributes,
  ): Context {
    let context = base;
    for (const reference of [contextRef, inkSourceRef, traceFormatRef, canvasTransformRef]) {
      if (!reference) continue;
      const id = referenceTo(reference);
      const named = this.#named.get(id) ?? (id.startsWith("Default") ? defaultNamed(id) : undefined);
      if (!named) context = { ...context, fault: `${describeValue(reference)} is not defined before it is used` };
      else context = reference === contextRef ? named : { ...context, ...named };
    }
    // A canvas may be named by an address that is only shared, and never defined.
    if (canvasRef) context = { ...context, canvas: this.#named.get(referenceTo(canvasRef))?.canvas };
    return brushRef ? { ...context, brush: this.#named.get(referenceTo(brushRef))?.brush } : context;
  }

  open(name: string, attributes: Attributes, inDefinitions: boolean): void {
    if (DEFINING.includes(name)) {
      const base = name === "context" && !inDefinitions ? this.current : {};
      const context = { ...this.apply(base, attributes) };
      if (name === "traceFormat") context.format = { channels: {}, least: 0, most: 0 };
      if (name === "brush") context.brush = { ...context.brush };
      if (name === "canvasTransform") context.transform = {};
      this.#open.push({ name, context, id: idOf(attributes) });
    }
    const context = this.#open.at(-1)?.context;
    const transform = this.#transform;
    if (transform && name === "mapping") addMapping(transform, attributes);
    if (transform && name === "bind" && !transform.isComposite) transform.hasBindings = true;
    if (name === "intermittentChannels") this.#isIntermittent = true;
    if (name === "channel" && context?.format) this.#addChannel(context, context.format, attributes);
    if (name === "channelProperty" && context && attributes.name === "resolution")
      this.#addResolution(context, attributes);
    if (name === "brushProperty" && context?.brush) {
      if (attributes.name === "tip") context.brush.isRectangle = attributes.value === "rectangle";
      if (attributes.name === "transparency") context.brush.isTranslucent = Number(attributes.value) > 0;
    }
  }

  /** The text of an `affine` element. */
  addMatrix(text: string): void {
    if (this.#transform) this.#transform.matrix ??= parseMatrix(text);
  }

  get #transform(): CanvasTransform | undefined {
    const open = this.#open.at(-1);
    return open?.name === "canvasTransform" ? open.context.transform : undefined;
  }

  /** Returns whether a context was stored under a name. */
  close(name: string, inDefinitions: boolean): boolean {
    if (name === "intermittentChannels") this.#isIntermittent = false;
    if (!DEFINING.includes(name)) return false;
    const { context: own, id } = this.#open.pop() as { context: Context; id?: string };
    const context: Context = name === "canvas" ? { canvas: own.format } : own;
    const outer = this.#open.at(-1)?.context;
    if (outer) Object.assign(outer, context);
    else if (!inDefinitions) this.current = name === "context" ? context : { ...this.current, ...context };
    else if (context.format) this.lastDefined = context;
    const isNew = id !== undefined && !this.#named.has(id);
    if (id !== undefined) this.#named.set(id, context);
    return isNew;
  }

  layoutOf({ format = DEFAULT_FORMAT, steps, transform, canvas = DEFAULT_FORMAT, fault }: Context): TraceLayout {
    const { X, Y, T } = format.channels;
    if (fault) throw badInk(fault);
    if (!X || !Y) throw badInk("the trace format has no X and Y channels");
    // A resolution for only one axis says nothing of the shape.
    const [across, down] =
      steps?.X && steps.Y ? [steps.X, steps.Y] : [X, Y].map(({ units = "" }) => MILLIMETRES.get(units));
    if (across && down) this.#unit ??= across;
    const scale = (step: number | undefined, isReversed: boolean): number =>
      (isReversed ? -1 : 1) * (across && down && step ? step / (this.#unit as number) : 1);
    const [scaleX, scaleY] = [scale(across, X.isReversed), scale(down, Y.isReversed)];
    const affine = transform && toAffine(transform, X.place, Y.place);
    const { X: canvasX, Y: canvasY } = canvas.channels;
    const isPlainCanvas = canvasX?.place === 0 && canvasY?.place === 1 && !canvasX.isReversed && !canvasY.isReversed;
    if (affine && (scaleX !== scaleY || scaleX < 0 || !isPlainCanvas)) {
      throw badInk(
        "cannot tell whether the canvasTransform already allows for the channels' orientation or resolution",
      );
    }
    return {
      places: [X.place, Y.place, T?.place ?? -1],
      affine: affine ?? [scaleX, 0, 0, 0, scaleY, 0],
      timeScale: T?.units === "s" ? 1000 : 1,
      least: format.least,
      most: format.most,
    };
  }

  #addChannel(context: Context, format: TraceFormat, { name = "", units, orientation }: Attributes): void {
    const axis = AXES.find((each) => each === name.toUpperCase());
    if (format.most === MAX_CHANNELS) context.fault = `the trace format has more than ${MAX_CHANNELS} channels`;
    else if (axis) format.channels[axis] = { place: format.most, units, isReversed: orientation === "-ve" };
    format.most++;
    if (!this.#isIntermittent) format.least = format.most;
  }

  #addResolution(context: Context, { channel, value = "", units = "" }: Attributes): void {
    const resolution = parseDecimal(value);
    if ((channel !== "X" && channel !== "Y") || !(resolution > 0)) return;
    const unit = units.replace(/^1\//, "") || (context.format?.channels[channel]?.units ?? "");
    context.steps = { ...context.steps, [channel]: (MILLIMETRES.get(unit) ?? 1) / resolution };
  }
}
