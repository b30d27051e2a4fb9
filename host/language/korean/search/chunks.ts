import type { Positions, Reading } from "../../shared/model.js";

/** A chart takes some kilobytes for each position, so a longer lattice is read a chunk at a time. */
export const MAX_CHUNK = 1000;

/** Where the chunk that begins at `start` ends: after a word space, if there is one in its second half. */
function chunkEnd(positions: Positions, start: number): number {
  let limit = start;
  for (let size = 0; size < MAX_CHUNK && limit < positions.length; limit++) {
    // A candidate of several characters is as large in the chart as that many positions.
    size += positions[limit].reduce((sum, { text }) => sum + text.length - 1, 1);
  }
  if (limit === positions.length) return limit;
  for (let end = limit; end > (start + limit) / 2; end--) {
    if (positions[end - 1][0].text === " ") return end;
  }
  return limit;
}

interface Joined<Part> {
  chunk: Reading<Part> | undefined;
  earlier: Joined<Part> | undefined;
  logScore: number;
}

/** The `top` best readings of a lattice of any length. `decodeChunk` is told the best reading of the chunk before. */
export function decodeInChunks<Part>(
  positions: Positions,
  top: number,
  decodeChunk: (chunk: Positions, before: Part[] | undefined) => Reading<Part>[],
): Reading<Part>[] {
  if (chunkEnd(positions, 0) === positions.length) return decodeChunk(positions, undefined);
  let best: Joined<Part>[] = [{ chunk: undefined, earlier: undefined, logScore: 0 }];
  let before: Part[] | undefined;
  for (let start = 0; start < positions.length; ) {
    const end = chunkEnd(positions, start);
    const readings = decodeChunk(positions.slice(start, end), before);
    // The i-th best start with the j-th best chunk has i * j readings at least as good, itself included.
    const joined = best.flatMap((earlier, i) =>
      readings
        .slice(0, Math.floor(top / (i + 1)))
        .map((chunk) => ({ chunk, earlier, logScore: earlier.logScore + chunk.logScore })),
    );
    best = joined.sort((a, b) => b.logScore - a.logScore).slice(0, top);
    before = readings[0].choices;
    start = end;
  }
  return best.map((last) => {
    const chunks: Part[][] = [];
    for (let at: Joined<Part> | undefined = last; at?.chunk; at = at.earlier) chunks.push(at.chunk.choices);
    return { choices: chunks.reverse().flat(), logScore: last.logScore };
  });
}
