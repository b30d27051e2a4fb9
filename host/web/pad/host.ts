// What the parts of a pad know of its element.

import type { Candidate } from "../../core/candidate.js";
import type { DownloadProgress } from "../../packs/download.js";
import type { WorkerRecognizer } from "../calls.js";
import type { PadStroke } from "./capture.js";
import type { PadLabels } from "./view.js";

/** Each event's `detail`. None of them bubbles. */
export interface PadEvents {
  progress: DownloadProgress;
  ready: WorkerRecognizer;
  /** The ink has changed, and these are its readings: none if it is empty. */
  candidates: { candidates: Candidate[]; strokes: PadStroke[] };
  /**
   * A candidate was chosen. Cancel the event to keep it out of the attached field. When the keyboard corrects or
   * deletes what it has just typed, `replaces` is that text.
   */
  commit: { text: string; strokes: PadStroke[]; replaces?: string };
  /** With the `learn` attribute, the pad has learned a correction. The application stores the new profile. */
  learn: { text: string; profile: Uint8Array };
  error: Error;
}

export interface PadHost extends HTMLElement {
  readonly target: HTMLElement | null;
  readonly mode: "character" | "line";
  readonly labels: PadLabels;
  readonly strokes: PadStroke[];
}

/** What turns the pad's strokes and presses into text: the picker, or the keyboard. */
export interface InputMethod {
  readonly strokes: PadStroke[];
  readonly candidates: Candidate[];
  readonly isPenDown: boolean;
  /** The field to type into, if the pad names none. */
  readonly focusedField?: HTMLElement | null;
  /** The stroke being written has begun or grown; or, without one, has ended. */
  draw(stroke?: PadStroke): void;
  addStroke(stroke: PadStroke): void;
  setInk(strokes: PadStroke[]): void;
  undo(): void;
  backspace(): void;
  commit(index: number): void;
  /** Starts over with the same ink, since the recogniser or an attribute has changed. */
  read(): void;
  relabel?(): void;
  close(): void;
}

/** Returns false if a listener cancelled the event. */
export const emit = <K extends keyof PadEvents>(pad: PadHost, type: K, detail: PadEvents[K]): boolean =>
  pad.dispatchEvent(new CustomEvent(type, { detail, cancelable: type === "commit" }));

export const numberOf = (pad: PadHost, attribute: string): number | undefined =>
  Number(pad.getAttribute(attribute)) || undefined;

export const isPassword = (pad: PadHost): boolean => !!pad.target?.matches("[type=password]");
