import type { Point } from "../../core/ink.js";

/** `[x, y, t]`: CSS pixels from the writing area's top left, and milliseconds on the page's clock. */
export type PadPoint = [x: number, y: number, t: number];
export type PadStroke = PadPoint[];

export const toPadPoint = (point: Point): PadPoint =>
  "x" in point ? [point.x, point.y, (point as { t?: number }).t ?? 0] : [point[0], point[1], point[2] ?? 0];

/** From 0 to 1, for the points that a pen wrote. It is only drawn, so it stays out of the ink. */
export const pressures: WeakMap<PadPoint, number> = /* @__PURE__ */ new WeakMap();

export interface CaptureListener {
  /** The stroke being written has begun or grown; or, without one, has been given up. */
  draw(stroke?: PadStroke): void;
  finish(stroke: PadStroke): void;
  /** Palm rejection has ruled out a stroke that was already finished. */
  retract(stroke: PadStroke): void;
  /** A touch wider than this, in CSS pixels, is a palm. */
  palmSize(): number;
}

/** Touches this soon before a pen lands or after it is last seen, in milliseconds, are the hand that holds it. */
const HAND_MS = 800;
/** A touch that has stayed within this many CSS pixels is resting, not writing. */
const RESTING = 12;

const isResting = (stroke: PadStroke): boolean =>
  stroke.every(([x, y]) => Math.hypot(x - stroke[0][0], y - stroke[0][1]) < RESTING);

/** Turns the pointer events of `area` into strokes, one at a time, with palm rejection. Returns a call that cancels the current one. */
export function captureStrokes(area: HTMLElement, listener: CaptureListener): () => void {
  let current: { id: number; touch: boolean; stroke: PadStroke } | undefined;
  let touched: PadStroke[] = [];
  let penSeen = -HAND_MS;

  const abandon = (): void => {
    current = undefined;
    listener.draw();
  };
  const isPalm = (event: PointerEvent): boolean => Math.max(event.width, event.height) > listener.palmSize();

  function extend(stroke: PadStroke, event: PointerEvent): void {
    const { left, top, width, height } = area.getBoundingClientRect();
    // A busy page gets one event for many samples. The list is missing or empty outside secure contexts.
    const samples = event.getCoalescedEvents?.() ?? [];
    for (const { clientX, clientY, timeStamp, pressure } of samples.length > 0 ? samples : [event]) {
      const x = ((clientX - left) * area.offsetWidth) / width;
      const y = ((clientY - top) * area.offsetHeight) / height;
      const last = stroke.at(-1);
      if (last?.[0] === x && last[1] === y) continue;
      const point: PadPoint = [x, y, timeStamp];
      stroke.push(point);
      if (event.pointerType === "pen") pressures.set(point, pressure);
    }
    listener.draw(stroke);
  }

  const on = (type: string, handle: (event: PointerEvent) => void): void =>
    area.addEventListener(type, (event) => {
      handle(event as PointerEvent);
      if ((event as PointerEvent).pointerType === "pen") penSeen = event.timeStamp;
    });

  on("pointerdown", (event) => {
    const touch = event.pointerType === "touch";
    if (event.button !== 0 || (touch && (event.timeStamp - penSeen < HAND_MS || isPalm(event)))) return;
    // Only a touch gives way to another pointer: always to a pen, and to a finger if it was merely resting.
    if (current && current.id !== event.pointerId && !(current.touch && (!touch || isResting(current.stroke)))) return;
    touched = touched.filter((stroke) => event.timeStamp - (stroke.at(-1) as PadPoint)[2] < HAND_MS);
    if (event.pointerType === "pen") touched.splice(0).forEach(listener.retract);
    // An event made by a script has no pointer to capture.
    if (event.isTrusted) area.setPointerCapture(event.pointerId);
    current = { id: event.pointerId, touch, stroke: [] };
    extend(current.stroke, event);
  });
  on("pointermove", (event) => {
    if (current?.id !== event.pointerId) return;
    // A palm lands small and spreads.
    if (current.touch && isPalm(event) && isResting(current.stroke)) abandon();
    else extend(current.stroke, event);
  });
  on("pointerup", (event) => {
    if (current?.id !== event.pointerId) return;
    const { stroke, touch } = current;
    extend(stroke, event);
    abandon();
    if (touch) touched.push(stroke);
    listener.finish(stroke);
  });
  // The system's own palm rejection.
  on("pointercancel", (event) => current?.id === event.pointerId && abandon());
  // Otherwise a long press opens a menu or a magnifier, and a quick second stroke zooms.
  for (const type of ["touchstart", "contextmenu"]) on(type, (event) => event.cancelable && event.preventDefault());
  return abandon;
}
