import { describeValue, HanpenError, pastLimit } from "../../core/errors.js";
import { findWordFault } from "./user-words.js";

const MAX_LINE_LENGTH = 10_000;
/** Tried in order, so that a word may hold the later ones. */
const SEPARATORS = [/\t/, /[,;]/, /[，；]/, /\s+/];
/** As in OpenCC's dictionaries, after a tab. A replacement that is mostly Latin may have spaces of its own. */
const HAN_VALUES = /^(?=\S*\p{sc=Han})\S+( +(?=\S*\p{sc=Han})\S+)+$/u;
const QUOTED = /"(?:[^"]|"")*"/g;
/** The usual titles of the two columns. */
const TITLES = [
  /^(from|source|src|word|original|term|key|simplified|zh.(cn|hans)|原[文词詞]|[词詞][语語]?|[简簡][体體]|大[陆陸])$/i,
  /^(to|target|dst|replace(ment)?|translation|value|traditional|zh.(tw|hant)|替[换換].?|[译譯]文|繁[体體]|[台臺][湾灣])$/i,
];

const isHeader = (cells: readonly string[]): boolean =>
  TITLES.every((title) => cells.slice(0, 2).some((cell) => title.test(cell)));

function unquote(cell: string): string {
  const text = cell.trim();
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}

/** Cuts a line at its separator, but not inside a spreadsheet's quotes. Empty cells are left out. */
function splitCells(line: string): { cells: string[]; separator: RegExp } {
  const masked = line.replace(QUOTED, (quoted) => "_".repeat(quoted.length));
  const separator = SEPARATORS.find((each) => each.test(masked)) ?? SEPARATORS[0];
  let at = 0;
  const pieces = masked.split(new RegExp(`(${separator.source})`)).map(({ length }) => {
    at += length;
    return unquote(line.slice(at - length, at));
  });
  return { cells: pieces.filter((piece, i) => i % 2 === 0 && piece !== ""), separator };
}

/** Why these cells are not a word, its replacement and perhaps remarks. */
function findRowFault(line: string, cells: readonly string[], separator: RegExp): string | undefined {
  // A third cell may be part of a phrase with spaces or commas of its own, unless a tab or a Han word says otherwise.
  const hasRemarks = separator === SEPARATORS[0] || (separator === SEPARATORS[1] && /\p{sc=Han}/u.test(cells[0]));
  if (cells.length > 2 && /^\d+$/.test(cells[0])) return "begins with a row number; remove that column";
  if (cells.length < 2 || (cells.length > 2 && !hasRemarks)) {
    return `needs a word, a tab and its replacement, not ${describeValue(line)}`;
  }
  if (/\p{Cc}/u.test(cells[0] + cells[1])) return `a word holds a control character: ${describeValue(line)}`;
  const fault = findWordFault(cells[0]) ?? findWordFault(cells[1]);
  return fault && `a word ${fault}`;
}

/** Reads lines of a word and its replacement, apart by a tab, a comma or spaces. Lines that begin with # are skipped. */
export function parseWordList(text: string): Map<string, string> {
  const pairs = new Map<string, string>();
  text.split(/\r\n?|\n/).forEach((untrimmed, index) => {
    const line = untrimmed.replace(/\cZ$/, "").trim();
    const refuse = (cause: string): HanpenError => new HanpenError("bad-text", `line ${index + 1}: ${cause}`);
    if (line.length > MAX_LINE_LENGTH) throw refuse(pastLimit("characters in a line of words", MAX_LINE_LENGTH));
    const { cells, separator } = splitCells(line);
    if (cells.length === 0 || cells[0].startsWith("#") || /^"?sep=/.test(line)) return;
    if (pairs.size === 0 && isHeader(cells)) return;
    const fault = findRowFault(line, cells, separator);
    if (fault) throw refuse(fault);
    const [word, values] = cells;
    const replacement = separator === SEPARATORS[0] && HAN_VALUES.test(values) ? values.split(" ")[0] : values;
    if ((pairs.get(word) ?? replacement) !== replacement) throw refuse(`${describeValue(word)} has two replacements`);
    pairs.set(word, replacement);
  });
  return pairs;
}
