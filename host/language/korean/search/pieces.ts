import type { Positions } from "../../shared/model.js";

/** A chart takes some kilobytes for each position, so a longer lattice is read a piece at a time. */
export const MAX_PIECE = 1000;

/** Where the piece that begins at `start` ends: after a word space, if there is one in its second half. */
function pieceEnd(positions: Positions, start: number): number {
  let limit = start;
  for (let size = 0; size < MAX_PIECE && limit < positions.length; limit++) {
    // A candidate of several characters is as large in the chart as that many positions.
    size += positions[limit].reduce((sum, { text }) => sum + text.length - 1, 1);
  }
  if (limit === positions.length) return limit;
  for (let end = limit; end > (start + limit) / 2; end--) {
    if (positions[end - 1][0].text === " ") return end;
  }
  return limit;
}

export interface Scored<Part> {
  choices: Part[];
  logScore: number;
}

interface Joined<Part> {
  piece: Scored<Part> | undefined;
  earlier: Joined<Part> | undefined;
  logScore: number;
}

/** The `top` best readings of a lattice of any length. `readPiece` is told the best reading of the piece before. */
export function readInPieces<Part>(
  positions: Positions,
  top: number,
  readPiece: (piece: Positions, before: Part[] | undefined) => Scored<Part>[],
): Scored<Part>[] {
  if (pieceEnd(positions, 0) === positions.length) return readPiece(positions, undefined);
  let best: Joined<Part>[] = [{ piece: undefined, earlier: undefined, logScore: 0 }];
  let before: Part[] | undefined;
  for (let start = 0; start < positions.length; ) {
    const end = pieceEnd(positions, start);
    const readings = readPiece(positions.slice(start, end), before);
    // The i-th best start with the j-th best piece has i * j readings at least as good, itself included.
    const joined = best.flatMap((earlier, i) =>
      readings
        .slice(0, Math.floor(top / (i + 1)))
        .map((piece) => ({ piece, earlier, logScore: earlier.logScore + piece.logScore })),
    );
    best = joined.sort((a, b) => b.logScore - a.logScore).slice(0, top);
    before = readings[0].choices;
    start = end;
  }
  return best.map((last) => {
    const pieces: Part[][] = [];
    for (let at: Joined<Part> | undefined = last; at?.piece; at = at.earlier) pieces.push(at.piece.choices);
    return { choices: pieces.reverse().flat(), logScore: last.logScore };
  });
}
