import { checkStrokeList, type Ink } from "../../core/ink.js";
import type { LineCandidate, LineDrawing } from "../../line/index.js";
import type { LineOptions } from "../calls.js";

type Settings = Pick<LineOptions, "only" | "method" | "direction" | "byShape">;

/** Each request holds a whole line. This caches the last one's drawing, so that only new strokes are processed. */
export class GrowingLine {
  #kept: { settings: string; drawing: LineDrawing; strokes: string[] } | undefined;

  constructor(private readonly start: (settings: Settings) => LineDrawing) {}

  read(ink: Ink, { only, method, direction, byShape, top, context }: LineOptions): LineCandidate[] {
    checkStrokeList(ink);
    const settings = { only, method, direction, byShape };
    const key = JSON.stringify(settings);
    if (this.#kept?.settings !== key) this.#kept = { settings: key, drawing: this.start(settings), strokes: [] };
    const { drawing, strokes } = this.#kept;
    const wanted = ink.map((stroke) => JSON.stringify(stroke));
    let same = 0;
    while (same < strokes.length && strokes[same] === wanted[same]) same++;
    for (; strokes.length > same; strokes.pop()) drawing.undo();
    for (let i = same; i < ink.length; i++) {
      drawing.addStroke(ink[i]);
      strokes.push(wanted[i]);
    }
    return drawing.candidates({ top, context });
  }

  /** Drops the cache, which is stale once the recogniser has learned or forgotten a sample. */
  forget(): void {
    this.#kept = undefined;
  }
}
