// Ideographic description sequences, in the dialect of strokes/ids.txt.

import { dataLines } from "../paths.js";
import { arity } from "./component-trees.js";
import { type Region, range } from "./shape.js";

/** A component by name, or a layout of further descriptions. */
export type Description = string | { layout: string; parts: Description[] };

/** The source letter that marks each region's form of a character. */
const REGION_TAGS: Record<Region, string> = { "zh-Hans": ".", "zh-Hant": "T", ja: "J", any: "." };

/** Pieces that the file names with look-alikes from other blocks. */
const STAND_INS: Record<string, string> = { 〢: "⿰丨丨", 〣: "⿲丨丨丨" };

/** `#(…)` chains strokes end to end. Laying them over one another is the nearest that a layout comes. */
function overlayChain(_match: string, chain: string): string {
  const strokes = [...chain].filter((symbol) => symbol > "\u2e7f");
  return "⿻".repeat(Math.max(strokes.length - 1, 0)) + strokes.join("");
}

/** Parses one sequence; undefined if it is incomplete. */
export function parseDescription(sequence: string): Description | undefined {
  const plain = sequence
    .replace(/\{.*?\}|\[.*?\]/g, "")
    .replace(/#\((.*?)\)/g, overlayChain)
    .replace(/\(.*?\)|[ -~]/g, "")
    .replace(/[〢〣]/g, (symbol) => STAND_INS[symbol]);
  const symbols = [...plain];
  let complete = true;
  function parse(): Description {
    const symbol = symbols.shift() ?? "";
    complete &&= symbol !== "";
    return symbol && arity(symbol) > 0 ? { layout: symbol, parts: range(arity(symbol)).map(parse) } : symbol;
  }
  const description = parse();
  return complete && symbols.length === 0 ? description : undefined;
}

/** Looks up a character's descriptions, those of the region first. */
export type DescriptionLookup = (character: string, region: Region) => Description[];

export function loadDescriptions(): DescriptionLookup {
  const rows = new Map(dataLines("strokes/ids.txt").map((line) => [line.slice(0, line.indexOf("\t")), line]));
  return (character, region) => {
    const sequences = rows.get(character)?.split(/[\t;]/).slice(1) ?? [];
    const isLocal = (sequence: string): boolean =>
      /\(([^()]*)\)$/.exec(sequence)?.[1].split(",").includes(REGION_TAGS[region]) ?? false;
    return sequences
      .toSorted((a, b) => Number(isLocal(b)) - Number(isLocal(a)))
      .flatMap((s) => parseDescription(s) ?? []);
  };
}
