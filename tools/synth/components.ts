// The first stage of synthesis: choose a form for each component, and jitter it as a whole.

import { boxOf, centreOf, type Polyline } from "../data/shapes/geometry.js";
import { isConsecutive, type Part, type Shape } from "../data/shapes/shape.js";
import type { Draft, Hand } from "./hand.js";
import { drawRunningForm } from "./running-forms.js";
import { dropBrushwork, type Jitter, jitterMap, jitterStroke, shortenSweep } from "./single-stroke.js";
import { otherOrders } from "./stroke-orders.js";

/** For the top components, then for theirs. */
const JITTER_BY_DEPTH: readonly Jitter[] = [
  [0.03, 0.12, 0.05],
  [0.015, 0.08, 0.04],
];

/** Sources split even 口 and 木, whose pieces no writer moves apart. */
const isCompound = (part: Part): boolean =>
  part.parts.length > 0 &&
  part.layout !== "⿻" &&
  (part.strokes.length > 4 || part.parts.every((p) => p.strokes.length > 1));

/** Hands the places in the writing order that `drafts` hold to the same drafts in a new sequence. */
function reorder(drafts: readonly Draft[], sequence: readonly Draft[]): void {
  const places = drafts.map(({ order }) => order).sort((a, b) => a - b);
  sequence.forEach((draft, i) => {
    draft.order = places[i];
  });
}

const inOrder = (drafts: readonly Draft[]): Draft[] => [...drafts].sort((a, b) => a.order - b.order);

/** A part as a fast hand writes it: in a drawn running form, or as a traced hand wrote it in another character. */
function draftRunningForm(part: Part, strokes: Polyline[], group: object, hand: Hand): Draft[] | undefined {
  const { random, cursiveness, tracedDonors } = hand;
  if (!isConsecutive(part)) return undefined;
  const box = boxOf(strokes);
  const traced = random.chance(0.06 + 0.24 * cursiveness) ? tracedDonors?.draw(part, box, random) : undefined;
  const isDrawn = !traced && random.chance(Math.min(0.55, 0.8 * (cursiveness - 0.15)));
  const form = traced ?? (isDrawn ? drawRunningForm(part, box, random) : undefined);
  // A running stroke spans much of its component, which is jittered again as a whole.
  const steadier = { ...hand, strength: hand.strength * 0.8 };
  return form?.map((line, i) => ({ points: jitterStroke(line, steadier), order: part.strokes[0] + i / 16, group }));
}

/** Drafts a character's strokes, in writing order. */
export function draftComponents(shape: Shape, hand: Hand): Draft[] {
  const { random, donors } = hand;

  function draftStrokes(part: Part, strokes: Polyline[], group: object): Draft[] {
    return strokes.map((stroke, i) => {
      const line = shape.real || !hand.han ? stroke : shortenSweep(dropBrushwork(stroke, hand), hand);
      return { points: jitterStroke(line, hand), order: part.strokes[i], group };
    });
  }

  function draftChildren(part: Part, depth: number, group: object): Draft[] {
    const jitter = isCompound(part) ? JITTER_BY_DEPTH[depth] : undefined;
    const children = part.parts.map((child) => {
      const drafts = draftPart(child, jitter ? depth + 1 : depth, jitter && child.strokes.length > 1 ? child : group);
      if (!jitter) return inOrder(drafts);
      const move = jitterMap(centreOf(boxOf(drafts.map(({ points }) => points))), jitter, hand);
      return inOrder(drafts.map((draft) => ({ ...draft, points: draft.points.map(move) })));
    });
    // Some finish an enclosure before its contents, or write 辶 first.
    const encloses = "⿴⿶⿷⿹⿺".includes(part.layout);
    if (random.chance(encloses ? 0.07 : 0.004)) reorder(children.flat(), random.shuffled(children).flat());
    return children.flat();
  }

  function draftPart(part: Part, depth: number, group: object): Draft[] {
    const strokes = part.strokes.map((i) => shape.strokes[i]);
    // A real hand keeps most of its own forms.
    const running = (!shape.real || random.chance(0.25)) && draftRunningForm(part, strokes, group, hand);
    if (running) return running;
    const donated =
      depth > 0 && !shape.real && random.chance(0.1) ? donors?.draw(part, boxOf(strokes), random) : undefined;
    if (donated?.length === strokes.length) return draftStrokes(part, donated, group);
    const drafts = inOrder(
      part.parts.length > 0 ? draftChildren(part, depth, group) : draftStrokes(part, strokes, group),
    );
    const orders =
      !shape.real && drafts.length === strokes.length && random.chance(0.25)
        ? otherOrders(part.name, drafts.length)
        : [];
    if (orders.length > 0)
      reorder(
        drafts,
        random.pick(orders).map((i) => drafts[i]),
      );
    return drafts;
  }

  return inOrder(draftPart(shape.root, 0, shape.root));
}
