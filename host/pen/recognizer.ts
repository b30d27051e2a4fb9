import type { Candidate } from "../core/candidate.js";
import { badOption, checkTop, describeValue } from "../core/errors.js";
import { type FlatInk, flattenInk, type Ink } from "../core/ink.js";
import type { PackMeta } from "../core/pack/layout.js";
import { loadPack } from "../core/pack/load.js";
import type { Pack, PackBytes } from "../core/pack/read.js";
import { Drawing } from "./drawing.js";
import { type BuildOptions, instantiateKernel } from "./instantiate.js";
import { type Kernel, KernelMethod, MAX_CANDIDATES } from "./kernel.js";
import { readLabels } from "./labels.js";
import { checkText, Lessons } from "./learning/lessons.js";
import { type ProfileBytes, readProfile, writeProfile } from "./learning/profile.js";
import { loadInk } from "./load-ink.js";
import { checkMethod, type Method, methodsOf } from "./method.js";
import { checkOnly } from "./only.js";
import type { RecognizeOptions } from "./options.js";
import { explainFrames, type WrittenRadical } from "./radicals/explain.js";
import { readFrames } from "./radicals/frames.js";

export type { Method };

export interface RecognizerOptions extends BuildOptions {
  /** A pen or radical pack. It is copied, so the caller may drop or reuse these bytes. */
  pack: PackBytes;
  /** From `exportProfile`, with this pack or any other. */
  profile?: ProfileBytes | null;
}

/** A text that was taught, and how many samples of it are kept. */
export interface LearnedText {
  text: string;
  samples: number;
}

/** The odds that partial ink is in fact a finished character. */
const FINISHED_SHARE = 0.5;

function mix(finished: readonly Candidate[], begun: readonly Candidate[]): Candidate[] {
  const scores = new Map(finished.map(({ text, score }) => [text, FINISHED_SHARE * score]));
  for (const { text, score } of begun) scores.set(text, (scores.get(text) ?? 0) + (1 - FINISHED_SHARE) * score);
  return Array.from(scores, ([text, score]) => ({ text, score })).sort((a, b) => b.score - a.score);
}

/** Reads single characters. Calls are synchronous, and two recognisers share nothing. */
export class Recognizer {
  /** The pack's name, language, licence and credits. */
  readonly info: PackMeta;
  /** The methods that the pack supports. */
  readonly methods: readonly Method[];
  /** Whether the SIMD build is running. */
  readonly simd: boolean;
  readonly #kernel: Kernel;
  readonly #viewPack: () => Pack;
  readonly #lessons: Lessons;
  /** The restriction that the kernel holds now; null if lessons have come since it was set. */
  #only: string | undefined | null;
  #prior = 1;
  #held: Set<string> | undefined;

  /** @internal Use `createRecognizer`. */
  constructor(kernel: Kernel, simd: boolean, source: PackBytes) {
    this.#kernel = kernel;
    this.#lessons = new Lessons(kernel);
    this.#viewPack = loadPack(kernel, source);
    const pack = this.#viewPack();
    this.info = pack.meta;
    this.methods = methodsOf(pack);
    this.simd = simd;
  }

  /** Every text that can be a candidate: the pack's characters in code point order, then the symbols that were taught. */
  characters(): string[] {
    const held = readLabels(this.#viewPack());
    return this.#lessons.taught.size > 0 ? [...new Set([...held, ...this.#lessons.taught.keys()])] : held;
  }

  /** Whether `text` can be a candidate. */
  has(text: string): boolean {
    this.#held ??= new Set(readLabels(this.#viewPack()));
    const composed = typeof text === "string" ? text.normalize("NFC") : "";
    return this.#held.has(composed) || this.#lessons.taught.has(composed);
  }

  /** The size of this recogniser's WASM memory, pack included. */
  get memoryBytes(): number {
    return this.#kernel.memory.buffer.byteLength;
  }

  /** @internal The kernel's copy of the pack. The view lapses when the kernel's memory grows. */
  get pack(): Pack {
    return this.#viewPack();
  }

  /**
   * @internal `recognize`, with the log odds that the ink is its best candidate rather than no character. At a `glance`,
   * a pack with several networks asks only the first.
   */
  recognizeWithOdds(
    strokes: Ink,
    options?: RecognizeOptions,
    glance = false,
  ): { candidates: Candidate[]; odds: number } {
    return { candidates: this.recognizeFlat(flattenInk(strokes), options, glance), odds: this.#kernel.bestOdds() };
  }

  /** Candidates for one written character, best first. Ink without a point gives none. */
  recognize(strokes: Ink, options?: RecognizeOptions): Candidate[] {
    return this.recognizeFlat(flattenInk(strokes), options);
  }

  /** @internal `recognize`, for ink that was checked. */
  recognizeFlat(ink: FlatInk, options?: RecognizeOptions, glance = false): Candidate[] {
    const top = Math.min(checkTop(options?.top ?? 10), MAX_CANDIDATES);
    const method = KernelMethod[this.#require(options?.method ?? "auto")];
    if (options?.partial) this.#require("hmm");
    this.#restrict(options?.only);
    this.#favour(options?.prior ?? 1);
    loadInk(this.#kernel, ink);
    if (!options?.partial) return this.#read(top, glance ? KernelMethod.glance : method);
    return mix(this.#read(MAX_CANDIDATES, method), this.#read(MAX_CANDIDATES, KernelMethod.partial)).slice(0, top);
  }

  /** Which strokes formed which radical of `text`; by default, of the best candidate. Empty if they cannot write it. */
  radicals(strokes: Ink, text: string | undefined = this.recognize(strokes, { top: 1 })[0]?.text): WrittenRadical[] {
    this.#require("hmm");
    const flat = flattenInk(strokes);
    if (!loadInk(this.#kernel, flat)) return [];
    const character = typeof text === "string" ? readLabels(this.#viewPack()).indexOf(text.normalize("NFC")) : -1;
    if (character < 0 && (text === undefined || this.has(text))) return [];
    if (character < 0) throw badOption(`${this.info.name} does not hold ${describeValue(text)}`);
    // The kernel numbers only the strokes that have points.
    const numbers = [...strokes.keys()].filter((i) => strokes[i].length > 0);
    const frames = readFrames(this.#kernel).map((frame) => ({ ...frame, stroke: numbers[frame.stroke] }));
    return explainFrames(this.#viewPack(), character, frames);
  }

  startDrawing(): Drawing {
    return new Drawing(this);
  }

  /** Teaches that this ink is `text`: a character as its owner writes it, or any new symbol. */
  learn(strokes: Ink, text: string): void {
    this.#require("network");
    this.#only = null;
    this.#lessons.learn(strokes, checkText(text));
  }

  /** Notes that the owner let this ink stand as `text`. Their habits are learned from it, for all characters. */
  accept(strokes: Ink, text: string): void {
    this.#require("network");
    this.#lessons.accept(strokes, checkText(text));
  }

  /** Drops what was taught or accepted for `text`, and says whether anything was. */
  forget(text: string): boolean {
    return this.#lessons.forget(checkText(text));
  }

  forgetAll(): void {
    this.#lessons.replace({ taught: new Map(), accepted: [] });
  }

  /** What has been taught, the latest last. */
  learned(): LearnedText[] {
    return Array.from(this.#lessons.taught, ([text, { length }]) => ({ text, samples: length }));
  }

  /** The taught and accepted ink, for the application to store. */
  exportProfile(): Uint8Array {
    return writeProfile(this.#lessons);
  }

  /** Replaces all that was taught. A profile that is refused changes nothing. */
  importProfile(profile: ProfileBytes): void {
    const contents = readProfile(profile);
    if (contents.taught.size + contents.accepted.length > 0) this.#require("network");
    this.#only = null;
    this.#lessons.replace(contents);
  }

  #require(method: Method): Method {
    return checkMethod(method, this.methods, this.info.name);
  }

  #read(top: number, method: number): Candidate[] {
    const count = this.#kernel.recognize(top, method);
    const results = new DataView(this.#kernel.memory.buffer, this.#kernel.resultsAddress());
    const candidates: Candidate[] = [];
    for (let at = 0; at < count * 8; at += 8) {
      candidates.push({
        text: this.#lessons.textOf(results.getUint32(at, true)),
        score: results.getFloat32(at + 4, true),
      });
    }
    return candidates;
  }

  #favour(prior: number): void {
    if (!(typeof prior === "number" && prior >= 0 && prior <= 1)) {
      throw badOption(`prior must be a number from 0 to 1, not ${describeValue(prior)}`);
    }
    if (prior !== this.#prior) this.#kernel.setPriorScale(prior);
    this.#prior = prior;
  }

  #restrict(only: RecognizeOptions["only"]): void {
    const characters = checkOnly(only);
    if (characters === this.#only) return;
    this.#only = characters;
    this.#kernel.allowAll(characters === undefined);
    if (characters === undefined) return;
    for (const character of new Set(characters)) this.#kernel.allow(character.codePointAt(0) as number);
    this.#lessons.allowLongTexts(characters);
  }
}

export async function createRecognizer(options: RecognizerOptions): Promise<Recognizer> {
  const { kernel, simd } = await instantiateKernel(options);
  const pen = new Recognizer(kernel, simd, options?.pack);
  if (options.profile != null) pen.importProfile(options.profile);
  return pen;
}
