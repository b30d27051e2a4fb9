import { badOption, describeValue } from "../../core/errors.js";
import type { Replacement } from "./replacement.js";
import { endsSentence } from "./sentences.js";

export const MAX_USER_WORD_LENGTH = 256;

export interface UserWordOptions {
  /** Each key is replaced by its value wherever the text has exactly that key, and the value is not converted. */
  words?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /** Words to leave exactly as they are. */
  protect?: readonly string[];
}

/** What is wrong with a word of the user's, if anything. */
export function findWordFault(word: unknown): string | undefined {
  if (typeof word !== "string" || word === "") return `must be a string that is not empty, not ${describeValue(word)}`;
  if (word.length > MAX_USER_WORD_LENGTH) return `is longer than the limit of ${MAX_USER_WORD_LENGTH} characters`;
  for (let i = 0; i < word.length - 1; i++) {
    if (endsSentence(word.charCodeAt(i))) return `${describeValue(word)} runs past the end of a sentence or a line`;
  }
  return undefined;
}

function checkWord(word: unknown, place: string): string {
  const fault = findWordFault(word);
  if (fault) throw badOption(`${place} ${fault}`);
  return word as string;
}

/** The user's own words. They outrank the model, and are matched leftmost and longest. */
export class UserWords {
  readonly #pairs = new Map<string, string>();
  /** The replacements and the protected words, which converting again must not touch. */
  readonly #settled = new Set<string>();
  /** By first unit, longest first. */
  readonly #lengths = new Map<number, number[]>();

  constructor({ words = {}, protect = [] }: UserWordOptions) {
    if (typeof words !== "object" || words === null || Array.isArray(words)) {
      throw badOption(`words must be an object or a Map of pairs, not ${describeValue(words)}`);
    }
    if (!Array.isArray(protect)) {
      throw badOption(`protect must be an array of words, not ${describeValue(protect)}`);
    }
    for (const [from, to] of words instanceof Map ? words : Object.entries(words)) {
      this.#pairs.set(checkWord(from, "a key of words"), checkWord(to, `the replacement for ${describeValue(from)}`));
      this.#settled.add(to);
    }
    for (const word of protect) this.#pairs.set(checkWord(word, "a protected word"), word);
    for (const word of [...this.#pairs.keys(), ...this.#settled]) {
      const lengths = this.#lengths.get(word.charCodeAt(0)) ?? [];
      if (lengths.includes(word.length)) continue;
      this.#lengths.set(
        word.charCodeAt(0),
        [...lengths, word.length].sort((a, b) => b - a),
      );
    }
  }

  get isEmpty(): boolean {
    return this.#lengths.size === 0;
  }

  /** A word that is both a key and a replacement is replaced in the user's text, but not in text already converted. */
  find(text: string, isOriginal: boolean): Replacement[] {
    const found: Replacement[] = [];
    for (let start = 0; !this.isEmpty && start < text.length; start++) {
      for (const length of this.#lengths.get(text.charCodeAt(start)) ?? []) {
        const word = text.slice(start, start + length);
        const stays = this.#settled.has(word) && !(isOriginal && this.#pairs.has(word));
        const replacement = stays ? word : this.#pairs.get(word);
        if (replacement === undefined) continue;
        found.push({ start, end: start + word.length, text: replacement });
        start += word.length - 1;
        break;
      }
    }
    return found;
  }
}
