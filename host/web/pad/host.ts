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
  /** A candidate was chosen. Cancel the event to keep it out of the attached field. */
  commit: { text: string; strokes: PadStroke[] };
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

/** Returns false if a listener cancelled the event. */
export const emit = <K extends keyof PadEvents>(pad: PadHost, type: K, detail: PadEvents[K]): boolean =>
  pad.dispatchEvent(new CustomEvent(type, { detail, cancelable: type === "commit" }));

export const numberOf = (pad: PadHost, attribute: string): number | undefined =>
  Number(pad.getAttribute(attribute)) || undefined;

export const isPassword = (pad: PadHost): boolean => !!pad.target?.matches("[type=password]");
