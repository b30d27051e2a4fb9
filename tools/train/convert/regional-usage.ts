import { type RegionalWord, SCOPE } from "../../../host/language/convert/tables.js";
import { addCount } from "../../common/counts.js";
import { forEachOccurrence } from "./occurrences.js";
import type { CharacterTables } from "./opencc-tables.js";
import type { Pair } from "./regional-pairs.js";

/** A word is replaced unless the target region uses it for more than this share of the pair. */
const USUAL_BELOW = 0.3;
/** Below this share it is replaced even in text that is in the target's script. */
const FOREIGN_BELOW = 0.2;
/** From this share on it has other senses or is part of other words, and exceptions are sought. */
const OTHER_USES_FROM = 0.1;
/** What it takes for a neighbouring word to make an exception. */
const MIN_EVIDENCE = 3;
const MIN_RATIO = 4;
/** Words likelier than this go with anything. */
const FUNCTION_WORD = 3e-4;
/** Single characters that build compounds on a term, and leave its meaning alone: 软件包, 子程序. */
const SUFFIXES = "器机员包库化性率端版层卡学业者人语州国市站式型部商名号区表框栏集束笔谷片界师类厂";
const PREFIXES = "子主新总非超多微";
/** Words of one character, which the word lists join to others in phrases: 发短信, 服务器上. */
const SMALL_WORDS = "的了在上中下和与是有用发把被给到个这那该等时后前开看写做买坐搭装";

/** The probability of each word of the lexicon, in simplified characters. */
export type Probabilities = ReadonlyMap<string, number>;

interface Usage {
  count: number;
  /** By the word before and a tab, or a tab and the word after. */
  neighbours: Map<string, number>;
}

function measureUsage(words: readonly string[], lines: readonly string[], lexicon: Probabilities): Map<string, Usage> {
  const usages = words.map((): Usage => ({ count: 0, neighbours: new Map() }));
  const isContentWord = (text: string): boolean => text.length === 2 && (lexicon.get(text) ?? 1) < FUNCTION_WORD;
  forEachOccurrence(words, lines, (word, start, line) => {
    const end = start + words[word].length;
    const [before, after] = [lines[line].slice(Math.max(start - 2, 0), start), lines[line].slice(end, end + 2)];
    usages[word].count++;
    if (isContentWord(before)) addCount(usages[word].neighbours, `${before}\t`);
    if (isContentWord(after)) addCount(usages[word].neighbours, `\t${after}`);
  });
  return new Map(words.map((word, i) => [word, usages[i]]));
}

/** The neighbours that go with one word of a pair and hardly with the other. */
function ownNeighbours(own: Usage, other: Usage): string[] {
  return [...own.neighbours]
    .filter(([key, count]) => count >= MIN_EVIDENCE && count >= MIN_RATIO * (other.neighbours.get(key) ?? 0))
    .map(([key]) => key);
}

/** Whether a longer word is better segmented through a term that it holds than around it, as 多数组 is for 数组. */
function isSegmentedThrough(before: string, term: string, after: string, lexicon: Probabilities): boolean {
  const chance = (...parts: string[]): number =>
    parts.reduce((product, part) => product * (part ? (lexicon.get(part) ?? 0) : 1), 1);
  const whole = before + term + after;
  const cuts = Array.from({ length: term.length - 1 }, (_, i) => before.length + i + 1);
  return cuts.some((cut) => chance(whole.slice(0, cut), whole.slice(cut)) > chance(before, term, after));
}

/** Whether the rest of a longer word is words or affixes, as in 软件开发, and not mere syllables, as in 伊斯坦布尔. */
function isCompound(before: string, after: string, lexicon: Probabilities): boolean {
  const isPart = (text: string, affixes: string): boolean =>
    text.length < 2 ? (affixes + SMALL_WORDS).includes(text) : lexicon.has(text);
  return isPart(before, PREFIXES) && isPart(after, SUFFIXES);
}

/** For each source, the text before and after it in every longer word that holds it. */
function findLongerWords(sources: readonly string[], words: readonly string[]): [before: string, after: string][][] {
  const longerWords = sources.map((): [string, string][] => []);
  const isSource = new Set(sources);
  forEachOccurrence(sources, words, (source, start, index) => {
    const word = words[index];
    if (!isSource.has(word))
      longerWords[source].push([word.slice(0, start), word.slice(start + sources[source].length)]);
  });
  return longerWords;
}

export interface RegionalEvidence {
  /** The target region's own text, in simplified characters. */
  lines: readonly string[];
  lexicon: Probabilities;
  isName(word: string): boolean;
  /** Set phrases, which keep every word in them. */
  idioms: readonly string[];
}

/** Decides where each word is replaced. */
export function learnRegionalWords(
  pairs: readonly Pair[],
  { lines, lexicon, isName, idioms }: RegionalEvidence,
  tables: CharacterTables,
): RegionalWord[] {
  const targets = new Set(pairs.map(({ target }) => tables.toSimplified(target)));
  const changing = pairs.filter(({ source, target }) => source !== tables.toSimplified(target));
  const sources = changing.map(({ source }) => source);
  const usage = measureUsage([...new Set([...sources, ...targets])], lines, lexicon);
  const longerWords = findLongerWords(sources, [...new Set([...targets, ...lexicon.keys(), ...idioms])]);
  const fixed = new Set([...targets, ...idioms]);
  return changing.flatMap(({ source, target, usual: amended }, i) => {
    const [kept, replaced] = [source, tables.toSimplified(target)].map((word) => usage.get(word) as Usage);
    // Occurrences inside the replacement, as 算法 is in 演算法, are not uses of the word.
    const ownCount = kept.count - (tables.toSimplified(target).includes(source) ? replaced.count : 0);
    const share = ownCount / (ownCount + replaced.count + 20);
    const usual = amended ?? share < USUAL_BELOW;
    const hasOtherUses = share >= OTHER_USES_FROM;
    const isRisky = hasOtherUses || source.length === 1 || isName(source);
    const guards = longerWords[i].filter(
      ([before, after]) =>
        fixed.has(before + source + after) ||
        isSegmentedThrough(before, source, after, lexicon) ||
        (isRisky && !isCompound(before, after, lexicon)),
    );
    const learned = !usual ? ownNeighbours(replaced, kept) : hasOtherUses ? ownNeighbours(kept, replaced) : [];
    const exceptions = [...(usual ? guards : []), ...learned.map((key) => key.split("\t") as [string, string])];
    const isForeign = usual && share < FOREIGN_BELOW;
    const scope = targets.has(source) ? SCOPE.sourceScript : isForeign ? SCOPE.any : SCOPE.notTargetScript;
    return usual || exceptions.length > 0 ? [{ source, target, scope, usual, exceptions }] : [];
  });
}
