// Reads how two sources split a character into components, and follows the components' own splits.

import { leaf, type Part, range, reindex } from "./shape.js";

/** How many parts an ideographic description character takes; 0 for any other character. */
export function arity(symbol: string): number {
  if ("⿲⿳".includes(symbol)) return 3;
  if ("⿾⿿".includes(symbol)) return 1;
  return /[\u2ff0-\u2fff\u31ef]/.test(symbol) ? 2 : 0;
}

const ascending = (numbers: number[]): number[] => numbers.sort((a, b) => a - b);

function branch(name: string, layout: string, parts: Part[]): Part {
  return { name, layout, parts, strokes: ascending(parts.flatMap((part) => part.strokes)) };
}

/**
 * AnimCJK's notation, such as `國⿴囗.:2或8囗.:1`: parts in writing order with their stroke counts. `.` marks the
 * dictionary radical, and `:` a part that is written in pieces.
 */
export function parseAnimCjk(label: string, notation: string, strokeCount: number): Part {
  const tokens = [...notation.matchAll(/([^\d.:])\.?(:?)\.?(\d*)/gu)];
  const interrupted = new Map<string, Part>();
  let at = 0;
  let written = 0;

  /** Gives the next strokes to parts that were begun earlier. */
  function resumeParts(): void {
    for (; tokens[at]?.[2] && tokens[at][3] && interrupted.has(tokens[at][1]); at++) {
      interrupted.get(tokens[at][1])?.strokes.push(...range(Number(tokens[at][3]), written));
      written += Number(tokens[at][3]);
    }
  }

  function parsePart(): Part {
    resumeParts();
    if (at >= tokens.length) return leaf("", []);
    const [, symbol, inPieces, count] = tokens[at++];
    if (arity(symbol) > 0) return branch("", symbol, range(arity(symbol)).map(parsePart));
    if (!count) return { ...parsePart(), name: symbol };
    const part = leaf(symbol === "?" ? "" : symbol, range(Number(count), written));
    written += Number(count);
    if (inPieces) interrupted.set(symbol, part);
    return part;
  }

  const gather = (part: Part): Part => (part.layout ? branch(part.name, part.layout, part.parts.map(gather)) : part);
  const tree = parsePart();
  resumeParts();
  return wholeOrLeaf({ ...gather(tree), name: label }, strokeCount);
}

/** Make Me a Hanzi's notation: a description sequence, and for each stroke the path to its part, or null. */
export function parseHanziComponents(label: string, sequence: string, matches: (number[] | null)[]): Part {
  const symbols = [...sequence];
  const paths = matches.map((path) => path?.join());
  function parsePart(path: number[]): Part {
    const symbol = symbols.shift() ?? "？";
    if (arity(symbol) > 0)
      return branch(
        "",
        symbol,
        range(arity(symbol)).map((i) => parsePart([...path, i])),
      );
    // Strokes that match nothing belong to the unknown part.
    const wanted = symbol === "？" ? undefined : path.join();
    return leaf(
      symbol === "？" ? "" : symbol,
      range(paths.length).filter((i) => paths[i] === wanted),
    );
  }
  return wholeOrLeaf({ ...parsePart([]), name: label }, matches.length);
}

const hasEmptyPart = (part: Part): boolean => part.strokes.length === 0 || part.parts.some(hasEmptyPart);

/** A split is of use only if its parts own each stroke exactly once. */
function wholeOrLeaf(root: Part, strokeCount: number): Part {
  const whole = root.strokes.length === strokeCount && root.strokes.every((stroke, i) => stroke === i);
  return whole && !hasEmptyPart(root) ? root : leaf(root.name, range(strokeCount));
}

/** Splits each named leaf as `splitOf` says that character is split. `above` guards against cycles. */
export function deepen(
  part: Part,
  splitOf: (name: string, strokeCount: number) => Part | undefined,
  above: readonly string[] = [],
): Part {
  const own =
    part.parts.length === 0 && !above.includes(part.name) ? splitOf(part.name, part.strokes.length) : undefined;
  const split = own ? reindex(own, part.strokes) : part;
  return { ...split, parts: split.parts.map((child) => deepen(child, splitOf, [...above, part.name])) };
}
