import { HanpenError, pastLimit } from "../../../core/errors.js";
import type { Emit } from "../../entries.js";
import { ELEMENT_WEIGHT, MAX_LABEL_LENGTH, MAX_RECORD_LENGTH } from "../../limits.js";
import type { Sample, SampleOptions } from "../../sample.js";
import type { Attributes, ElementReader } from "../elements.js";
import { type Context, Contexts, idOf, referenceTo } from "./contexts.js";
import type { Group, InkNode, Trace } from "./nodes.js";
import { countValues, decodeTrace } from "./trace.js";
import { InkTree } from "./tree.js";

/** The types of annotation that label their parent. `truth` outranks the others. */
const LABEL_TYPES = ["truth", "label", "transcription"];
/** What they hold is not InkML. */
const OPAQUE = ["annotationXML", "annotation", "trace"];

/** An open element. */
interface Frame {
  attributes: Attributes;
  line: number;
  /** Where nodes inside it belong. */
  group?: Group;
  /** The context that it or a group around it names. */
  context?: Context;
  inDefinitions: boolean;
  isOpaque: boolean;
  /** The node that it makes. */
  node?: InkNode;
  text?: string;
}

const textWeight = (text: string | undefined): number => (text?.length ?? 0) >> 3;

/** One `ink` element of W3C InkML. */
export class InkmlReader implements ElementReader {
  readonly #tree: InkTree;
  readonly #contexts = new Contexts();
  readonly #frames: Frame[] = [];
  #traces = 0;

  constructor(emit: Emit<Sample>, options: SampleOptions) {
    this.#tree = new InkTree(emit, options);
  }

  open(name: string, attributes: Attributes, line: number): void {
    const outer = this.#frames.at(-1);
    const inDefinitions = name === "definitions" || (outer?.inDefinitions ?? false);
    const group = name === "definitions" ? undefined : outer?.group;
    const isOpaque = OPAQUE.includes(name) || (outer?.isOpaque ?? false);
    const frame: Frame = { attributes, line, group, context: outer?.context, inDefinitions, isOpaque };
    this.#frames.push(frame);
    if (outer?.isOpaque) {
      if (name === "context" && group) group.role ??= attributes.type;
      if (outer.node) this.fault("a trace holds an element, where only points may stand");
      return;
    }
    if (!outer || name === "traceGroup" || name === "traceView" || name === "trace") this.#openNode(name, frame);
    else if (name === "annotation" && LABEL_TYPES.includes(attributes.type ?? "")) frame.text = "";
    else if (name === "affine") frame.text = "";
    else this.#contexts.open(name, attributes, inDefinitions);
  }

  text(text: string): void {
    const frame = this.#frames[this.#frames.length - 1];
    if (frame.text === undefined) return;
    frame.text += text;
    if (frame.text.length <= MAX_RECORD_LENGTH) return;
    frame.text = undefined;
    this.fault(pastLimit("characters in one element", MAX_RECORD_LENGTH));
  }

  close(name: string): void {
    const frame = this.#frames.pop() as Frame;
    const { node, group, attributes, text } = frame;
    if (this.#frames.at(-1)?.isOpaque) return;
    if (node) this.#closeNode(node, frame);
    else if (name === "affine") this.#contexts.addMatrix(text ?? "");
    else if (text !== undefined) {
      const label = text.trim().slice(0, MAX_LABEL_LENGTH + 1);
      if (group && label !== "" && (attributes.type === "truth" || group.label === undefined)) group.label = label;
    } else if (this.#contexts.close(name, frame.inDefinitions)) {
      this.#tree.budget.hold(ELEMENT_WEIGHT + textWeight(idOf(attributes)), frame.line);
    }
  }

  fault(cause: string): void {
    const node = this.#frames.findLast((frame) => frame.node)?.node as InkNode;
    node.fault ??= cause;
  }

  flush(): void {
    this.#tree.release(true);
  }

  #openNode(name: string, frame: Frame): void {
    const { attributes, line, group: parent } = frame;
    const { contextRef, brushRef, traceDataRef, from, to, type, priorRef } = attributes;
    if (contextRef || brushRef)
      frame.context = this.#contexts.apply(frame.context ?? this.#contexts.current, attributes);
    const id = idOf(attributes);
    const weight = ELEMENT_WEIGHT + textWeight(id);
    if (name === "trace") {
      const prior = priorRef === undefined ? undefined : this.#tree.find(referenceTo(priorRef));
      const { brush } = frame.context ?? this.#contexts.current;
      frame.text = "";
      frame.node = {
        kind: "trace",
        id,
        line,
        parent,
        weight,
        serial: this.#traces++,
        values: [],
        isHover: type === "penUp",
        isHighlight: Boolean(brush?.isRectangle && brush.isTranslucent),
        prior: prior?.kind === "trace" ? prior.serial : undefined,
      };
    } else if (name === "traceView" && traceDataRef !== undefined) {
      const more = textWeight(traceDataRef) + textWeight(from) + textWeight(to);
      frame.node = {
        kind: "view",
        id,
        line,
        parent,
        weight: weight + more,
        reference: referenceTo(traceDataRef),
        from,
        to,
      };
      // An annotation inside it labels the view, which then stands as a group of one.
      frame.group = { kind: "group", line, parent, weight: ELEMENT_WEIGHT, children: [], holds: {} };
    } else {
      frame.group = { kind: "group", id, line, parent, weight, children: [], holds: {} };
      frame.node = frame.group;
      this.#tree.open.push(frame.group);
    }
  }

  #closeNode(node: InkNode, frame: Frame): void {
    const tree = this.#tree;
    if (node.kind === "trace" && !node.isHover && !node.fault) this.#decode(node, frame);
    if (node.kind === "group") {
      tree.open.pop();
      node.weight += textWeight(node.label) + textWeight(node.role);
    }
    const wrapper = node.kind === "view" && frame.group?.label !== undefined ? frame.group : undefined;
    if (wrapper) {
      node.parent = wrapper;
      wrapper.weight += textWeight(wrapper.label);
    }
    if (this.#frames.length === 0) tree.finish(node as Group);
    else tree.add(node);
    if (wrapper) tree.add(wrapper);
  }

  #decode(trace: Trace, { text = "", context: named }: Frame): void {
    const contexts = this.#contexts;
    try {
      let context = named ?? contexts.current;
      // Some writers define one format, and then never name it.
      if (!context.format && contexts.lastDefined && countValues(text) > 2)
        context = { ...context, ...contexts.lastDefined };
      trace.values = decodeTrace(text, contexts.layoutOf(context));
      trace.weight += trace.values.length / 3;
    } catch (error) {
      if (!(error instanceof HanpenError)) throw error;
      trace.fault = `the trace on line ${trace.line}: ${error.message}`;
    }
  }
}
