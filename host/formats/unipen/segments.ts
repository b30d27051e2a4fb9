import { describeValue } from "../../core/errors.js";
import { createDecoder } from "../../encodings/encodings.js";
import { parseDecimal } from "../sample.js";

/** From a point of one component to a point of another. All count from 0, and both ends are included. */
export interface ComponentRange {
  first: number;
  firstPoint: number;
  last: number;
  lastPoint: number;
}

export interface Segment {
  line: number;
  level: string;
  /** Without a delineation there are none, and the segment runs to the next of its level. */
  spans?: ComponentRange[];
  label?: string;
  /** Whether it has nothing but its level. */
  isBare: boolean;
  fault?: string;
}

const SPAN = /^(\d+)(?::(\d+))?(?:-(\d+)(?::(\d+))?)?$/;
const ESCAPES: Record<string, string> = { t: "\t", n: "\n" };

function parseSpan(text: string): ComponentRange | undefined {
  const [, first, firstPoint, last, lastPoint] = SPAN.exec(text) ?? [];
  const span = {
    first: parseDecimal(first ?? ""),
    firstPoint: Number(firstPoint ?? 0),
    last: Number(last ?? first),
    lastPoint: Number(lastPoint ?? (last === undefined ? firstPoint : undefined) ?? Infinity),
  };
  return span.first < span.last || (span.first === span.last && span.firstPoint <= span.lastPoint) ? span : undefined;
}

/** The format is ASCII, so its own examples spell kanji as `JISx8d95`, in Shift-JIS, and hanzi in HZ, as `~{3B~}`. */
function decodeCodes(label: string): string {
  const jis = /^JISx([\da-f]{2})([\da-f]{2})(_'.*')?$/i.exec(label);
  if (jis) return createDecoder("shift_jis").decode(Uint8Array.of(Number(`0x${jis[1]}`), Number(`0x${jis[2]}`)));
  if (!/^(~\{([!-w][!-~])+~\})+$/.test(label)) return label;
  const pairs = (label.match(/../g) as string[]).filter((pair) => pair[0] !== "~").join("");
  return createDecoder("gb18030").decode(Uint8Array.from(pairs, (each) => each.charCodeAt(0) | 0x80));
}

/** Reads what follows `.SEGMENT`: level, delineation, quality and label, of which only the first is required. */
export function parseSegment(text: string, line: number): Segment {
  const quote = text.indexOf('"');
  const words = (quote < 0 ? text : text.slice(0, quote)).trim().split(/\s+/).join(" ");
  const [level, delineation, _quality, bareLabel] = words.replace(/ ?([,:-]) ?(?=\d)/g, "$1").split(" ");
  const segment: Segment = { line, level: level.toUpperCase(), label: bareLabel, isBare: quote < 0 && !delineation };
  if (quote >= 0) {
    const end = text.lastIndexOf('"');
    if (end === quote) segment.fault = "the segment's label has no closing quote";
    const quoted = text.slice(quote + 1, end).replace(/\s/g, " ");
    segment.label = decodeCodes(quoted.replace(/\\(["\\tn])/g, (_, each) => ESCAPES[each] ?? each));
  }
  if (delineation === undefined || delineation === "?") return segment;
  const spans = delineation.split(",").map(parseSpan);
  segment.spans = spans.filter((span) => span !== undefined);
  if (spans.includes(undefined))
    segment.fault = `${describeValue(delineation)} is not a delineation such as 4-6 or 4:10-6:3`;
  return segment;
}

const CHARACTER_LEVELS = ["CHARACTER", "CHAR", "LETTER", "DIGIT", "SYMBOL"];
const LINE_LEVELS = ["LINE", "SENTENCE", "PHRASE", "WORD"];
const PART_LEVELS = ["STROKE", "RADICAL", "COMPONENT"];

/** Which of the levels in use are the samples. `hierarchy` runs from the largest level to the smallest. */
export function chooseLevels(used: ReadonlySet<string>, hierarchy: readonly string[], isLine: boolean): string[] {
  const lineLevel = isLine ? LINE_LEVELS.find((level) => used.has(level)) : undefined;
  if (lineLevel) return [lineLevel];
  const known = new Set([...hierarchy, ...used]);
  const ranked = [...known].filter((level) => used.has(level) && !PART_LEVELS.includes(level));
  const isCharacter = (level: string): boolean => CHARACTER_LEVELS.includes(level);
  const larger = isLine ? ranked.findLast((level) => !isCharacter(level)) : undefined;
  if (larger) return [larger];
  return ranked.some(isCharacter) ? CHARACTER_LEVELS : ranked.slice(-1);
}
