import { sectionArray } from "../../../core/pack/read.js";
import { checkSection, type Sections, sizedSection } from "../../shared/sections.js";
import { type KoreanTag, TAGS } from "../morphology/tags.js";
import { SECTION } from "./layout.js";

/** Eojeol tags are bytes. This one stands for every sequence too rare to have its own. */
export const RARE_TAG = 0;
/** The tag of what comes before a sentence. */
export const START_TAG = 1;
export const TAG_COUNT = 256;
export const END_OF_SEQUENCE = 255;
/** Nats in one step of a stored transition score. */
export const TRANSITION_STEP = 0.05;

const NOUN_PARTS: readonly KoreanTag[] = ["NNG", "NNP", "XPN", "XSN", "SL", "SH"];
const IGNORED: readonly KoreanTag[] = ["EP", "SS", "SW"];

/** What a morpheme adds to its eojeol's tag, if anything. A part that repeats the one before it adds nothing. */
export function tagPart(tag: KoreanTag): KoreanTag | undefined {
  if (IGNORED.includes(tag)) return undefined;
  return NOUN_PARTS.includes(tag) ? "NNG" : tag;
}

/** A node of the automaton that reads an eojeol's morpheme tags. */
export const EMPTY_SEQUENCE = 0;
const RARE_SEQUENCE = 1;

/** The trigram model over eojeol tags. An eojeol's tag is the sequence of its morphemes' tags. */
export class TagModel {
  /** For each sequence and morpheme tag, the longer sequence. */
  readonly #moves: number[] = [];
  readonly #eojeolTags: number[] = [];
  readonly #sentenceEnds = new Set<number>();
  readonly #bigrams: Int8Array;
  /** Sorted. Three tags, oldest in the top byte, then the score as a signed byte. */
  readonly #trigrams: Uint32Array;

  constructor(pack: Sections) {
    this.#bigrams = sizedSection(pack, SECTION.tagBigrams, Int8Array, TAG_COUNT ** 2);
    this.#trigrams = sectionArray(pack, SECTION.tagTrigrams, Uint32Array);
    this.#readSequences(sectionArray(pack, SECTION.eojeolTags, Uint8Array));
  }

  #readSequences(bytes: Uint8Array): void {
    checkSection(bytes.length <= 16 * TAG_COUNT, SECTION.eojeolTags, "is too long");
    const parts = TAGS.map((tag) => TAGS.indexOf(tagPart(tag) as KoreanTag));
    const addSequence = (lastPart: number): number => {
      const added = this.#eojeolTags.push(RARE_TAG) - 1;
      for (const part of parts) this.#moves.push(part < 0 || part === lastPart ? added : RARE_SEQUENCE);
      return added;
    };
    addSequence(-1);
    addSequence(-1);
    let sequence = EMPTY_SEQUENCE;
    let tag = START_TAG;
    for (const [at, byte] of bytes.entries()) {
      if (byte === END_OF_SEQUENCE) {
        checkSection(++tag < TAG_COUNT, SECTION.eojeolTags, "has too many tags");
        this.#eojeolTags[sequence] = tag;
        if (TAGS[bytes[at - 1]] === "SF") this.#sentenceEnds.add(tag);
        sequence = EMPTY_SEQUENCE;
        continue;
      }
      checkSection(parts[byte] === byte, SECTION.eojeolTags, "names an unknown tag");
      if (this.extend(sequence, byte) === RARE_SEQUENCE) {
        const added = addSequence(byte);
        for (let i = 0; i < parts.length; i++) if (parts[i] === byte) this.#moves[sequence * TAGS.length + i] = added;
      }
      sequence = this.extend(sequence, byte);
    }
  }

  /** `morphemeTag` is an index into `TAGS`. */
  extend(sequence: number, morphemeTag: number): number {
    return this.#moves[sequence * TAGS.length + morphemeTag];
  }

  eojeolTag(sequence: number): number {
    return this.#eojeolTags[sequence];
  }

  endsSentence(tag: number): boolean {
    return this.#sentenceEnds.has(tag);
  }

  /**
   * ln p(tag | two before) - ln p(tag). The chart supplies p(eojeol, tag), so the division that makes it the lexical
   * probability p(eojeol | tag) is done here.
   */
  transition(older: number, previous: number, tag: number): number {
    const key = (older << 16) | (previous << 8) | tag;
    let low = 0;
    let high = this.#trigrams.length - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const found = this.#trigrams[middle] >>> 8;
      if (found === key) return TRANSITION_STEP * ((this.#trigrams[middle] << 24) >> 24);
      if (found < key) low = middle + 1;
      else high = middle - 1;
    }
    return TRANSITION_STEP * this.#bigrams[key & 0xffff];
  }
}
