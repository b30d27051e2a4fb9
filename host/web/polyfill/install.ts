import { HanpenError } from "../../core/errors.js";
import { type Language, parseLanguage } from "../../core/tags.js";
import type { DownloadOptions } from "../../packs/download.js";
import { bareFullEngine } from "../engines.js";
import { createWorkerRecognizer, type EngineOptions, type WorkerRecognizerOptions } from "../recognizer.js";
import { coverTags } from "./languages.js";
import { HandwritingDrawing, HandwritingRecognizer } from "./recognizer.js";
import { HandwritingStroke as Stroke } from "./stroke.js";

export interface HandwritingModelConstraint {
  languages: Iterable<string>;
}

export interface HandwritingRecognizerQueryResult {
  textAlternatives: boolean;
  textSegmentation: boolean;
  hints: { recognitionType: string[]; inputType: string[]; textContext: boolean; alternatives: boolean };
}

interface HandwritingNavigator {
  queryHandwritingRecognizer(constraint: HandwritingModelConstraint): Promise<HandwritingRecognizerQueryResult | null>;
  createHandwritingRecognizer(constraint: HandwritingModelConstraint): Promise<HandwritingRecognizer>;
}

declare global {
  interface Navigator extends HandwritingNavigator {}
  var HandwritingStroke: typeof Stroke;
}

type Packs = Pick<WorkerRecognizerOptions, "pack" | "textPack">;
/** A function is called whenever its language is wanted, so that it can take the packs from a store. */
type PacksOrLoader = Packs | (() => Packs | Promise<Packs>);

export interface PolyfillOptions extends Omit<EngineOptions, "engine">, Omit<DownloadOptions, "signal"> {
  /** The packs of each language on offer. Nothing is fetched until a recognizer is created. */
  languages: Partial<Record<Language, PacksOrLoader>>;
  /** Answer even for the languages that the browser has a recognizer of its own for. */
  force?: boolean;
}

/** Each holds a worker and some megabytes for each of its languages. */
const MAX_ACTIVE = 8;

function tagsOf(constraint: HandwritingModelConstraint): string[] {
  const languages = constraint?.languages;
  if (typeof languages !== "object" || !languages?.[Symbol.iterator]) {
    throw new TypeError("the constraint needs languages, a list of BCP 47 tags");
  }
  return Array.from(languages, String);
}

function createNavigator({ languages, force, ...options }: PolyfillOptions): HandwritingNavigator {
  const offered = new Map(Object.entries(languages).map(([tag, packs]) => [parseLanguage(tag), packs]));
  const query = force ? undefined : navigator.queryHandwritingRecognizer?.bind(navigator);
  const create = navigator.createHandwritingRecognizer?.bind(navigator);
  const askBrowser = (tags: string[]) => query?.({ languages: tags }).catch(() => null);
  let active = 0;

  async function open(language: Language) {
    const packs = offered.get(language) as PacksOrLoader;
    const sources = typeof packs === "function" ? await packs() : packs;
    return createWorkerRecognizer({ ...options, ...sources, engine: bareFullEngine });
  }

  return {
    async queryHandwritingRecognizer(constraint) {
      const tags = tagsOf(constraint);
      const native = await askBrowser(tags);
      if (native || coverTags(tags, [...offered.keys()]).length === 0) return native ?? null;
      const types = { recognitionType: ["text", "per-character"], inputType: ["mouse", "stylus", "touch"] };
      return {
        textAlternatives: true,
        textSegmentation: true,
        hints: { ...types, textContext: true, alternatives: true },
      };
    },

    async createHandwritingRecognizer(constraint) {
      const tags = tagsOf(constraint);
      if (await askBrowser(tags)) return create({ languages: tags });
      const needed = coverTags(tags, [...offered.keys()]);
      if (needed.length === 0)
        throw new DOMException(`no recognizer reads ${JSON.stringify(tags)}`, "NotSupportedError");
      if (active >= MAX_ACTIVE) {
        throw new DOMException(`${MAX_ACTIVE} recognizers are active; finish one first`, "QuotaExceededError");
      }
      active++;
      const results = await Promise.allSettled(needed.map(open));
      const workers = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
      const recognizer = new HandwritingRecognizer(workers, () => active--);
      const failure = results.find((result) => result.status === "rejected");
      if (!failure) return recognizer;
      recognizer.finish();
      const { code, message } = failure.reason ?? {};
      throw new DOMException(message, code === "download-failed" ? "OperationError" : "UnknownError");
    },
  };
}

/** Provides the WICG Handwriting Recognition API. What the browser can read by itself is left to the browser. */
export function installHandwritingPolyfill(options: PolyfillOptions): void {
  if (!options?.languages || typeof options.languages !== "object" || Array.isArray(options.languages)) {
    throw new HanpenError("bad-option", "languages must give the packs of each language, as { ja: { pack } }");
  }
  if (!globalThis.document) return;
  const define = (owner: object, name: string, value: unknown): unknown =>
    Object.defineProperty(owner, name, { value, writable: true, configurable: true });
  for (const [name, method] of Object.entries(createNavigator(options))) define(navigator, name, method);
  // The browser's own strokes serve both kinds of recognizer, and ours would not.
  const classes = { HandwritingStroke: Stroke, HandwritingDrawing, HandwritingRecognizer };
  for (const [name, value] of Object.entries(classes)) {
    if (options.force || !(name in globalThis)) define(globalThis, name, value);
  }
}
