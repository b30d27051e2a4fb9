import { badOption, describeValue, HanpenError } from "../../core/errors.js";
import { type FlatInk, flattenInk, type Ink } from "../../core/ink.js";
import type { Kernel } from "../kernel.js";
import { loadInk } from "../load-ink.js";
import {
  isTeachable,
  MAX_ACCEPTED,
  MAX_SAMPLES,
  MAX_SAMPLES_OF_TEXT,
  MAX_TEXT_LENGTH,
  type Profile,
  type Taught,
} from "./profile.js";
import { inkOf, type Sample, toSample } from "./sample.js";

/** The kernel knows a text of one code point by that, and a longer one by a number from here up. */
const FIRST_OWN_LABEL = 0x110000;
const EVERY_LABEL = 0;

export function checkText(text: unknown): string {
  const composed = typeof text === "string" ? text.normalize("NFC") : "";
  if (isTeachable(composed)) return composed;
  const wanted = `1 to ${MAX_TEXT_LENGTH} characters, none of them a control character`;
  throw badOption(`text must be ${wanted}, not ${describeValue(text)}`);
}

const isSame = (a: Sample, b: Sample): boolean => a.length === b.length && a.every((value, i) => value === b[i]);

/** Keeps the taught ink, and the kernel's lessons in step with it. The kernel sees only ink as a profile would keep it. */
export class Lessons implements Profile {
  taught: Taught = new Map();
  accepted: Profile["accepted"] = [];
  /** Texts of several code points, from FIRST_OWN_LABEL on. */
  #longTexts: string[] = [];
  readonly #kernel: Kernel;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  textOf(label: number): string {
    return label < FIRST_OWN_LABEL ? String.fromCodePoint(label) : this.#longTexts[label - FIRST_OWN_LABEL];
  }

  /** Allows each longer text that is made of these characters alone. */
  allowLongTexts(characters: string): void {
    this.#longTexts.forEach((text, i) => {
      if ([...text].every((character) => characters.includes(character))) this.#kernel.allow(FIRST_OWN_LABEL + i);
    });
  }

  learn(strokes: Ink, text: string): void {
    const sample = toSample(flattenInk(strokes));
    const others = (samples: Sample[] = []): Sample[] => samples.filter((other) => !isSame(other, sample));
    const samples = [...others(this.taught.get(text)), sample].slice(-MAX_SAMPLES_OF_TEXT);
    // The same ink under another text was a mistake, which this lesson corrects.
    const changes: Taught = new Map();
    let total = samples.length;
    for (const [other, before] of this.taught) {
      if (other === text) continue;
      const after = others(before);
      if (after.length < before.length) changes.set(other, after);
      total += after.length;
    }
    if (total > MAX_SAMPLES) {
      throw new HanpenError("bad-profile", `the profile is full: the limit is ${MAX_SAMPLES} samples; forget some`);
    }
    changes.set(text, samples);
    this.#orRestore(() => {
      for (const [changed, after] of changes) {
        this.#forgetTaught(changed);
        if (after.length > 0) this.#teach(changed, after);
      }
    });
  }

  /** A text of several characters has no prototype, from which its ink could show a habit. */
  accept(strokes: Ink, text: string): void {
    const sample = toSample(flattenInk(strokes));
    if ([...text].length === 1) this.#accept(this.#labelOf(text), sample);
  }

  forget(text: string): boolean {
    const others = this.accepted.filter(([codePoint]) => String.fromCodePoint(codePoint) !== text);
    const wasAccepted = others.length < this.accepted.length;
    if (wasAccepted) this.#kernel.forget(-this.#labelOf(text));
    this.accepted = others;
    return this.#forgetTaught(text) || wasAccepted;
  }

  #forgetTaught(text: string): boolean {
    if (!this.taught.delete(text)) return false;
    this.#kernel.forget(this.#labelOf(text));
    return true;
  }

  replace(profile: Profile): void {
    this.#orRestore(() => this.#teachAfresh(profile));
  }

  /** Memory that cannot grow loses nothing: what was there before still fits. */
  #orRestore(change: () => void): void {
    const before = { taught: new Map(this.taught), accepted: this.accepted };
    try {
      change();
    } catch (error) {
      this.#teachAfresh(before);
      throw error;
    }
  }

  #teachAfresh({ taught, accepted }: Profile): void {
    this.#kernel.forget(EVERY_LABEL);
    this.taught = new Map();
    this.accepted = [];
    this.#longTexts = [];
    for (const [codePoint, sample] of accepted) this.#accept(codePoint, sample);
    for (const [text, samples] of taught) this.#teach(text, samples);
  }

  #labelOf(text: string): number {
    if ([...text].length === 1) return text.codePointAt(0) as number;
    const known = this.#longTexts.indexOf(text);
    return FIRST_OWN_LABEL + (known < 0 ? this.#longTexts.push(text) - 1 : known);
  }

  #teach(text: string, samples: Sample[]): void {
    const label = this.#labelOf(text);
    for (const sample of samples) this.#show(sample, "learn", label);
    this.taught.set(text, samples);
  }

  /** The kernel, too, keeps only the latest. */
  #accept(codePoint: number, sample: Sample): void {
    this.#show(sample, "accept", codePoint);
    this.accepted = [...this.accepted.slice(1 - MAX_ACCEPTED), [codePoint, sample]];
  }

  #show(sample: Sample, call: "learn" | "accept", label: number): void {
    loadInk(this.#kernel, inkOf(sample) as FlatInk);
    if (this.#kernel[call](label) !== 0) throw new HanpenError("bad-profile", "the profile does not fit in memory");
  }
}
