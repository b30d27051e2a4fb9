import { type Emit, errorEntry } from "../../entries.js";
import { PointBudget } from "../../point-budget.js";
import { type Sample, type SampleOptions, toSample } from "../../sample.js";
import type { Group, InkNode, View } from "./nodes.js";
import { gatherStrokes } from "./strokes.js";

/** What CROHME writes as the truth of the group around its symbols. */
const WRAPPER = /^(Segmentation|From ITF|(Closest|Connected) Strk)$/;

const isWrapper = ({ label = "", holds }: Group): boolean => holds.group === true && WRAPPER.test(label);
const labelOf = (group: Group): string | undefined => (isWrapper(group) ? undefined : group.label);

/**
 * A character is the innermost labelled group or, where there are no labels, the innermost group. A line is one that
 * Office calls so, or else the outermost labelled group, or else a group of characters.
 */
function isSample(group: Group, { unit }: SampleOptions): boolean {
  const { holds } = group;
  if (group.isContainer) return false;
  if (!holds.group) return true;
  if (unit !== "line") return labelOf(group) !== undefined && !holds.label;
  if (holds.line) return false;
  return labelOf(group) !== undefined || (group.parent !== undefined && (isWrapper(group) || !holds.phrase));
}

/** The traces and groups of one `ink` element that have not yet been given out as samples. */
export class InkTree {
  readonly budget = new PointBudget((overBudget) => this.release(overBudget));
  /** The groups that are open, from the root down. */
  readonly open: Group[] = [];
  readonly #emit: Emit<Sample>;
  readonly #options: SampleOptions;
  readonly #named = new Map<string, InkNode>();
  #unresolved: View[] = [];

  constructor(emit: Emit<Sample>, options: SampleOptions) {
    this.#emit = emit;
    this.#options = options;
  }

  find(id: string): InkNode | undefined {
    return this.#named.get(id);
  }

  /** Takes a node once it is closed. One without a parent is only defined, and is ink where a view names it. */
  add(node: InkNode): void {
    const { parent } = node;
    if (node.id !== undefined) this.#named.set(node.id, node);
    if (node.kind === "view" && !this.#resolve(node)) this.#unresolved.push(node);
    parent?.children.push(node);
    if (parent && node.kind === "group") {
      const label = labelOf(node);
      parent.holds.group = true;
      parent.holds.label ||= node.holds.label || label !== undefined;
      parent.holds.phrase ||= node.holds.phrase || /^.{2}/su.test(label ?? "");
      parent.holds.line ||= node.holds.line || node.role === "line";
    }
    this.budget.hold(node.weight, node.line);
  }

  /** Emits the closed groups that no open one claims. */
  release(overBudget: boolean): void {
    this.#resolveAll();
    const waiting = new Set<Group | undefined>();
    for (const view of overBudget ? [] : this.#unresolved) {
      for (let group = view.parent; group && !waiting.has(group); group = group.parent) waiting.add(group);
    }
    // What an open group holds has not reached its parent yet.
    for (let i = this.open.length - 1; i > 0; i--) {
      const { parent, holds } = this.open[i];
      if (!parent) continue;
      parent.holds.group = true;
      for (const key of ["label", "phrase", "line"] as const) parent.holds[key] ||= holds[key];
    }
    for (const [i, group] of this.open.entries()) {
      if ((i > 0 && !group.parent) || isSample(group, this.#options)) return;
      const groups = group.children.filter((child) => child.kind === "group");
      const stop = groups.findIndex((child) => waiting.has(child));
      const ready = stop < 0 ? groups : groups.slice(0, stop);
      group.isContainer ||= ready.length > 0;
      for (const child of ready) this.#emitGroup(child);
      this.#free(ready);
      if (stop >= 0) return;
    }
  }

  /** Emits all that is left, when the root closes. */
  finish(root: Group): void {
    this.#resolveAll();
    if (root.children.length > 0 || root.label !== undefined || root.fault) this.#emitGroup(root);
  }

  #resolve(view: View): boolean {
    view.target = this.#named.get(view.reference);
    if (view.target) view.target.isViewed = true;
    return view.target !== undefined;
  }

  #resolveAll(): void {
    this.#unresolved = this.#unresolved.filter((view) => view.weight > 0 && !this.#resolve(view));
  }

  #emitGroup(group: Group): void {
    const { children, line } = group;
    const label = labelOf(group);
    if (isSample(group, this.#options)) {
      // Unlabelled ink that other samples refer to is not a sample itself.
      const isReferenced = group.isViewed || (children.length > 0 && children.every(({ isViewed }) => isViewed));
      if (label !== undefined || !isReferenced || !group.parent) this.#emitSample(line, label, [group], !group.parent);
      return;
    }
    if (group.fault) this.#emit(errorEntry("bad-ink", `line ${line}`, group.fault));
    for (const child of children) if (child.kind === "group") this.#emitGroup(child);
    const loose = children.filter((child) => child.kind !== "group" && !child.isViewed);
    if (
      loose.some((child) => child.kind === "view" || (child.kind === "trace" && !child.isHover && !child.isHighlight))
    ) {
      this.#emitSample(loose[0].line, undefined, loose, false);
    }
  }

  /** A root may hold both traces and the views that group them, and each stroke must come only once. */
  #emitSample(line: number, label: string | undefined, nodes: InkNode[], isRoot: boolean): void {
    const [root] = nodes;
    const own =
      isRoot && root.kind === "group"
        ? [{ ...root, children: root.children.filter(({ isViewed }) => !isViewed) }]
        : nodes;
    this.#emit({ place: `line ${line}`, read: () => toSample(label, gatherStrokes(own, this.budget), this.#options) });
  }

  /** Forgets some groups, and the loose traces that they view. */
  #free(groups: readonly Group[]): void {
    const stack: InkNode[] = [...groups];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (node.weight === 0) continue;
      this.budget.free(node.weight);
      node.weight = 0;
      if (node.id !== undefined && this.#named.get(node.id) === node) this.#named.delete(node.id);
      if (node.kind === "group") for (const child of node.children) stack.push(child);
      const target = node.kind === "view" ? node.target : undefined;
      if (target && (!target.parent || (target.kind === "trace" && target.parent.isContainer))) stack.push(target);
    }
    for (const group of this.open) {
      if (group.isContainer) group.children = group.children.filter(({ weight }) => weight > 0);
    }
  }
}
