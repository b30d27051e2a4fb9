import {
  AMBIGUOUS,
  type Characters,
  CONTESTED,
  RARELY_TRADITIONAL,
  SIMPLIFIED_ONLY,
  SPELLED_BY_WORD,
  TRADITIONAL_ONLY,
} from "./characters.js";
import type { RegionalWords } from "./regional-words.js";
import { applyReplacements, type Replacement } from "./replacement.js";
import type { Analysis } from "./segmentation.js";
import { SCOPE } from "./tables.js";
import type { UserWords } from "./user-words.js";
import type { WindowSearch } from "./window-search.js";

/** Real text settles in two. */
const MAX_PASSES = 6;
const UNITS_A_CALL = 8192;

export interface ConverterParts {
  toTraditional: boolean;
  characters: Characters;
  search: WindowSearch;
  spellings: ReadonlyMap<string, string>;
  regional: RegionalWords | undefined;
  user: UserWords;
}

export interface Pass {
  /** With its characters converted, which keeps its length. */
  text: string;
  /** The words still to be replaced in it. */
  replacements: Replacement[];
  /** Whether another pass is sure to change nothing. */
  isFinal: boolean;
}

function toText(units: Uint16Array, length: number): string {
  let text = "";
  for (let at = 0; at < length; at += UNITS_A_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, Math.min(at + UNITS_A_CALL, length)));
  }
  return text;
}

/** 1 for a character that is only traditional, -1 for one that is only simplified, or else 0. */
const scriptVote = (flags: number): number => ((flags & TRADITIONAL_ONLY) >> 1) - (flags & SIMPLIFIED_ONLY);

/** Converts single sentences to one target. */
export class SentenceConverter {
  readonly #parts: ConverterParts;
  /** The sentence being converted, first as it came and then as it goes out. */
  private units = new Uint16Array(0);
  /** The same in simplified characters, as regional words are listed. */
  private folded = new Uint16Array(0);

  constructor(parts: ConverterParts) {
    this.#parts = parts;
  }

  /** Converts until nothing changes, so that converting the result changes nothing either. */
  convert(sentence: string): string {
    let current = sentence;
    for (let count = 0; count < MAX_PASSES; count++) {
      const { text, replacements, isFinal } = this.pass(current, count === 0);
      const next = replacements.length > 0 ? applyReplacements(text, replacements) : text;
      if (isFinal || next === current) return next;
      current = next;
    }
    return current;
  }

  /** `given` is the analysis of the whole text, if a search has made one already. */
  pass(text: string, isOriginal: boolean, given?: Analysis): Pass {
    const { toTraditional, search, regional, user } = this.#parts;
    const replacements = user.find(text, isOriginal);
    const traditionalVotes = this.#load(text, replacements);
    const sourceVotes = toTraditional ? -traditionalVotes : traditionalVotes;
    const scope = sourceVotes > 0 ? SCOPE.sourceScript : sourceVotes === 0 ? SCOPE.notTargetScript : SCOPE.any;
    const words = regional?.find(this.folded, text.length, scope) ?? [];
    const ambiguous = this.#convertCharacters(text, sourceVotes < 0, given !== undefined);
    if (ambiguous.length > 0 || words.length > 0) {
      const places = words.length === 0 ? ambiguous : this.#addPlaces(ambiguous, words);
      const analysis = given ?? search.analyze(text, places, traditionalVotes > 0);
      for (const at of ambiguous)
        this.units[at] = toTraditional ? analysis.forms[at] : this.#spellSimplified(at, analysis);
      for (const word of words) {
        const overlaps = replacements.some(({ start, end }) => start < word.end && word.start < end);
        if (!overlaps && search.isMeant(text, word, analysis)) replacements.push(word);
      }
      replacements.sort((a, b) => a.start - b.start);
    }
    const isFinal = words.length === 0 && user.isEmpty && this.#isPlainlyInTarget(text.length);
    return { text: toText(this.units, text.length), replacements, isFinal };
  }

  /** Takes in a text, and returns the sum of its characters' script votes, outside the user's words. */
  #load(text: string, own: readonly Replacement[]): number {
    if (this.units.length < text.length) {
      this.units = new Uint16Array(2 * text.length);
      this.folded = new Uint16Array(2 * text.length);
    }
    const { units, folded } = this;
    const { flags, simplified } = this.#parts.characters;
    let votes = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      units[i] = unit;
      folded[i] = simplified[unit];
      votes += scriptVote(flags[unit]);
    }
    for (const { start, end } of own) for (let i = start; i < end; i++) votes -= scriptVote(flags[units[i]]);
    return votes;
  }

  /**
   * Converts the characters that need no search, and returns the places of those that do. In text that is in the
   * target script already, a character that both scripts have is taken as meant.
   */
  #convertCharacters(text: string, inTarget: boolean, searchAll: boolean): number[] {
    const { units } = this;
    const { toTraditional, characters } = this.#parts;
    const { flags } = characters;
    const usual = toTraditional ? characters.traditional : characters.simplified;
    const uncertain = toTraditional ? AMBIGUOUS : SPELLED_BY_WORD;
    const sourceOnly = toTraditional ? SIMPLIFIED_ONLY : TRADITIONAL_ONLY;
    const ambiguous: number[] = [];
    for (let i = 0, { length } = text; i < length; i++) {
      const flag = flags[units[i]];
      if (flag & uncertain) {
        const isShared = inTarget && !(flag & sourceOnly);
        const isAmbiguous = isShared
          ? toTraditional && (flag & RARELY_TRADITIONAL) !== 0
          : searchAll || (toTraditional && (flag & CONTESTED) !== 0) || characters.isCued(text, i);
        if (isAmbiguous) ambiguous.push(i);
        if (isAmbiguous || isShared) continue;
      }
      units[i] = usual[units[i]];
    }
    return ambiguous;
  }

  /** Whether the output would be taken for the target script, with nothing in it to convert, search or newly match. */
  #isPlainlyInTarget(length: number): boolean {
    const { units, folded } = this;
    const { toTraditional, characters } = this.#parts;
    const { flags, simplified } = characters;
    let [votes, seen, moved] = [0, 0, 0];
    for (let i = 0; i < length; i++) {
      votes += scriptVote(flags[units[i]]);
      seen |= flags[units[i]];
      moved |= simplified[units[i]] ^ folded[i];
    }
    const unsettled = toTraditional ? SIMPLIFIED_ONLY | RARELY_TRADITIONAL : TRADITIONAL_ONLY;
    return (toTraditional ? votes > 0 : votes < 0) && !(seen & unsettled) && moved === 0;
  }

  #addPlaces(ambiguous: readonly number[], words: readonly Replacement[]): number[] {
    const places = [...ambiguous];
    for (const { start, end } of words) for (let at = start; at < end; at++) places.push(at);
    return places.sort((a, b) => a - b);
  }

  /** The simplified form of a character, by the word that it is in. */
  #spellSimplified(at: number, { forms, wordStarts }: Analysis): number {
    const start = wordStarts.lastIndexOf(1, at);
    const word = String.fromCharCode(...forms.subarray(start, wordStarts.indexOf(1, at + 1)));
    return this.#parts.spellings.get(word)?.charCodeAt(at - start) ?? this.folded[at];
  }
}
