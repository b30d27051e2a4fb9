import { isHan } from "../words/symbols.js";
import type { Lexicon } from "../words/tables/lexicon.js";
import {
  AMBIGUOUS,
  type Characters,
  CONTESTED,
  RARELY_TRADITIONAL,
  SIMPLIFIED_ONLY,
  SPELLED_BY_WORD,
  SUPPLEMENTARY,
  TRADITIONAL_ONLY,
} from "./characters.js";
import type { HongKongForms } from "./hong-kong.js";
import type { PersonalNames } from "./personal-names.js";
import type { RegionalWords } from "./regional-words.js";
import { applyReplacements, moveOffset, type Replacement } from "./replacement.js";
import { type Analysis, type Place, Segmentation } from "./segmentation.js";
import { SCOPE } from "./tables.js";
import type { UserWords } from "./user-words.js";
import type { WindowSearch } from "./window-search.js";

/** Real text settles in two. */
const MAX_PASSES = 6;
const UNITS_A_CALL = 8192;
/** In nats, in favour of a personal name that a regional word would spoil. */
const NAME_BONUS = 6.5;

export interface ConverterParts {
  toTraditional: boolean;
  characters: Characters;
  search: WindowSearch;
  lexicon: Lexicon;
  spellings: ReadonlyMap<string, string>;
  supplementary: ReadonlyMap<string, string>;
  names?: PersonalNames;
  regional?: RegionalWords;
  hongKong?: HongKongForms;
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

const overlaps = (spans: readonly Place[], span: Place): boolean =>
  spans.some(({ start, end }) => start < span.end && span.start < end);

/** Adds the whole run of Han characters around each word to some places, and sorts them. */
function addClauses(text: string, places: number[], words: readonly Place[]): number[] {
  let covered = 0;
  for (const word of words) {
    let at = Math.max(word.start, covered);
    while (at > covered && isHan(text.charCodeAt(at - 1))) at--;
    for (; at < word.end || isHan(text.charCodeAt(at)); at++) places.push(at);
    covered = at;
  }
  return places.sort((a, b) => a - b);
}

/** Converts single sentences to one target. */
export class SentenceConverter {
  readonly #parts: ConverterParts;
  readonly #flags: Uint8Array;
  /** The sentence being converted, first as it came and then as it goes out. */
  private units = new Uint16Array(0);
  /** The same in simplified characters, as regional words are listed. */
  private folded = new Uint16Array(0);
  /** The flags of all its characters together. */
  #seen = 0;

  constructor(parts: ConverterParts) {
    this.#parts = parts;
    this.#flags = (parts.hongKong ?? parts.characters).flags;
  }

  /**
   * Converts until nothing changes, so that converting the result changes nothing either. `offsets` are places in the
   * sentence, and are moved to where they are in the result.
   */
  convert(sentence: string, offsets: number[] = []): string {
    let current = sentence;
    for (let count = 0; count < MAX_PASSES; count++) {
      const { text, replacements, isFinal } = this.pass(current, count === 0);
      const next = replacements.length > 0 ? applyReplacements(text, replacements) : text;
      for (let i = 0; i < offsets.length; i++) offsets[i] = moveOffset(offsets[i], replacements, 1);
      if (isFinal || next === current) return next;
      current = next;
    }
    return current;
  }

  /** `given` is the analysis of the whole text, if a search has made one already. */
  pass(text: string, isOriginal: boolean, given?: Analysis): Pass {
    const { toTraditional, search, lexicon, regional, hongKong, names, user } = this.#parts;
    const replacements = user.find(text, isOriginal);
    const traditionalVotes = this.#load(text, replacements);
    const units = this.units;
    const sourceVotes = toTraditional ? -traditionalVotes : traditionalVotes;
    const scope = sourceVotes > 0 ? SCOPE.sourceScript : sourceVotes === 0 ? SCOPE.notTargetScript : SCOPE.any;
    const words = regional?.find(this.folded, text.length, scope) ?? [];
    const zhu = hongKong && isOriginal && traditionalVotes > 0 ? hongKong.findZhu(units.subarray(0, text.length)) : [];
    const ambiguous = this.#convertCharacters(text, sourceVotes < 0, given !== undefined);
    const places = words.length + zhu.length === 0 ? ambiguous : addClauses(text, [...ambiguous, ...zhu], words);
    if (places.length > 0) {
      const analysis = given ?? search.analyze(text, places, traditionalVotes > 0);
      const segmentation = new Segmentation(lexicon, analysis);
      for (const at of ambiguous) {
        if (toTraditional) units[at] = names?.formAt(text, at, segmentation) ?? analysis.forms[at];
        else units[at] = this.#spellSimplified(at, analysis);
      }
      for (const at of zhu) units[at] = this.#spellSimplified(at, analysis);
      for (const word of words) {
        if (!overlaps(replacements, word) && this.#isMeant(text, word, segmentation)) replacements.push(word);
      }
    }
    // A writer who uses 着 means the other word by 著.
    const tellsZhe = (hongKong || !toTraditional) && text.includes("着");
    for (let i = 0; (hongKong || tellsZhe) && i < text.length; i++) {
      if (tellsZhe && (text[i] === "着" || text[i] === "著")) units[i] = text.charCodeAt(i);
      else if (hongKong) units[i] = hongKong.forms[units[i]];
    }
    if (this.#seen & SUPPLEMENTARY) this.#addSupplementary(text, replacements);
    replacements.sort((a, b) => a.start - b.start);
    const isFinal = words.length + replacements.length === 0 && user.isEmpty && this.#isPlainlyInTarget(text.length);
    return { text: toText(units, text.length), replacements, isFinal };
  }

  #isMeant(text: string, word: Replacement, segmentation: Segmentation): boolean {
    if (!segmentation.hasWord(word)) return false;
    const surname = this.#parts.names?.find(text, word, segmentation, NAME_BONUS) ?? -1;
    // A word that only looks like a name from its own first character on, as 高清 and 萧邦 do, is the word.
    return surname < 0 || surname === word.start;
  }

  /** These are replacements, since they change the length of the text. */
  #addSupplementary(text: string, replacements: Replacement[]): void {
    const taken = [...replacements];
    let start = 0;
    for (const character of text) {
      const span = { start, end: start + character.length };
      const form = this.#parts.supplementary.get(character);
      if (form && !overlaps(taken, span)) replacements.push({ ...span, text: form });
      start = span.end;
    }
  }

  /** Takes in a text, and returns the sum of its characters' script votes, outside the user's words. */
  #load(text: string, own: readonly Replacement[]): number {
    if (this.units.length < text.length) {
      this.units = new Uint16Array(2 * text.length);
      this.folded = new Uint16Array(2 * text.length);
    }
    const { units, folded } = this;
    const { simplified } = this.#parts.characters;
    const flags = this.#flags;
    let [votes, seen] = [0, 0];
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      units[i] = unit;
      folded[i] = simplified[unit];
      votes += scriptVote(flags[unit]);
      seen |= flags[unit];
    }
    this.#seen = seen;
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
    const flags = this.#flags;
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
    const { simplified } = characters;
    const flags = this.#flags;
    let [votes, seen, moved] = [0, 0, 0];
    for (let i = 0; i < length; i++) {
      votes += scriptVote(flags[units[i]]);
      seen |= flags[units[i]];
      moved |= simplified[units[i]] ^ folded[i];
    }
    const unsettled = toTraditional ? SIMPLIFIED_ONLY | RARELY_TRADITIONAL : TRADITIONAL_ONLY;
    return (toTraditional ? votes > 0 : votes < 0) && !(seen & unsettled) && moved === 0;
  }

  /** The simplified form of a character, by the word that it is in. */
  #spellSimplified(at: number, { forms, wordStarts }: Analysis): number {
    const start = wordStarts.lastIndexOf(1, at);
    const word = String.fromCharCode(...forms.subarray(start, wordStarts.indexOf(1, at + 1)));
    return this.#parts.spellings.get(word)?.charCodeAt(at - start) ?? this.folded[at];
  }
}
