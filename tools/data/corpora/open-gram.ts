import { readFileSync } from "node:fs";
import { Random } from "../../common/random.js";
import { debianFile } from "./debian-file.js";

export interface DictionaryEntry {
  frequency: number;
  partOfSpeech?: string;
}

const SENTENCE_BREAK = 10;
const NUMBER = 20;
const ORDER = 3;

/** The n-grams of one length, sorted by history and then by word. */
interface Level {
  words: Int32Array;
  probabilities: Float32Array;
  /** Of the next level. Empty for the last. */
  firstChild: Int32Array;
}

/** The word list is UTF-32, with a zero after each word, from the offset in the third field. */
function readWords(): string[] {
  const bytes = readFileSync(debianFile("sunpinyin-data", "pydict_sc.bin"));
  const words = [""];
  for (let at = bytes.readUInt32LE(8); at < bytes.length; at += 4) {
    if (bytes.readUInt32LE(at) === 0) words.push("");
    else words[words.length - 1] += String.fromCodePoint(bytes.readUInt32LE(at));
  }
  return words;
}

/** After the level sizes come 2^16 probabilities and 2^14 back-off weights, then bit-packed nodes and leaves. */
function readLevels(): Level[] {
  const { buffer } = new Uint8Array(readFileSync(debianFile("sunpinyin-data", "lm_sc.t3g")));
  const fields = new Uint32Array(buffer);
  if (fields[0] !== ORDER || fields[1] !== 0) throw new Error("sunpinyin-data is not a trigram model of probabilities");
  const table = new Float32Array(buffer, 4 * (3 + ORDER), 1 << 16);
  let at = 3 + ORDER + (1 << 16) + (1 << 14);
  return Array.from(fields.subarray(2, 3 + ORDER), (size, n) => {
    const isLeaf = n === ORDER;
    const [words, firstChild] = [new Int32Array(size), new Int32Array(isLeaf ? 0 : size)];
    const probabilities = new Float32Array(size);
    for (let i = 0; i < size; i++, at += isLeaf ? 2 : 3) {
      words[i] = fields[at] & 0x3ffff;
      probabilities[i] =
        table[isLeaf ? (fields[at] >>> 18) | (((fields[at + 1] >>> 25) & 3) << 14) : fields[at + 1] & 0xffff];
      if (!isLeaf) firstChild[i] = (fields[at + 1] >>> 16) | ((fields[at + 2] >>> 25) << 16);
    }
    return { words, probabilities, firstChild };
  });
}

/** The first index from `low` up to `high` whose value is at least `target`. */
function lowerBound(values: Int32Array | Float32Array, target: number, low: number, high: number): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (values[middle] < target) from = middle + 1;
    else to = middle;
  }
  return from;
}

export function openGramWords(): Map<string, DictionaryEntry> {
  const words = readWords();
  const [root, unigrams] = readLevels();
  const entries = new Map<string, DictionaryEntry>();
  for (let i = 0; i < root.firstChild[1]; i++) {
    if (words[unigrams.words[i]]) entries.set(words[unigrams.words[i]], { frequency: unigrams.probabilities[i] });
  }
  return entries;
}

/** Synthetic simplified Chinese, drawn from a model of a large corpus of web and news text. */
export function sampleOpenGram(characterCount: number): string[] {
  const words = readWords();
  const levels = readLevels();
  const random = new Random(1);
  const cumulative = levels.slice(1).map(({ probabilities }, n) => {
    const sums = probabilities.slice();
    const { firstChild } = levels[n];
    for (let parent = 0; parent + 1 < firstChild.length; parent++) {
      for (let i = firstChild[parent] + 1; i < firstChild[parent + 1]; i++) sums[i] += sums[i - 1];
    }
    return sums;
  });
  const child = (n: number, node: number, word: number): number => {
    if (node < 0) return -1;
    const end = levels[n].firstChild[node + 1];
    const at = lowerBound(levels[n + 1].words, word, levels[n].firstChild[node], end);
    return at < end && levels[n + 1].words[at] === word ? at : -1;
  };
  // The node of the last n words, or -1.
  let histories = [0, child(0, 0, SENTENCE_BREAK), -1];
  const draw = (n: number): number => {
    const node = histories[n];
    if (node < 0) return draw(n - 1);
    const [from, to] = [levels[n].firstChild[node], levels[n].firstChild[node + 1]];
    const at = lowerBound(cumulative[n], random.next() * (n === 0 ? cumulative[0][to - 1] : 1), from, to);
    if (at < to) return levels[n + 1].words[at];
    // The mass left over belongs to the words that this history does not list.
    let word = draw(n - 1);
    for (let tries = 0; tries < 20 && child(n, node, word) >= 0; tries++) word = draw(n - 1);
    return word;
  };
  const lines: string[] = [];
  let line: string[] = [];
  for (let total = 0; total < characterCount; ) {
    const word = draw(ORDER - 1);
    histories = [0, child(0, 0, word), child(1, histories[1], word)];
    if (word === NUMBER) line.push(String(random.below(10 ** (1 + random.below(3)))));
    else if (words[word]) line.push(words[word]);
    else if (line.length > 0) {
      total += lines[lines.push(line.join("")) - 1].length;
      line = [];
    }
  }
  return lines;
}
