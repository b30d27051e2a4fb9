import type { Positions, Reading } from "./model.js";

/** A search takes some kilobytes for each position, so a longer lattice is decoded a chunk at a time. */
export const MAX_CHUNK = 1000;
/** No word runs on past one of these. */
const WORD_END = /^[ 。！？，、]$/;

/**
 * Where the chunk that begins at `start` ends: after the last word space or punctuation in its second half, or else
 * after the two positions there that least need what follows them.
 */
function chunkEnd(positions: Positions, start: number): number {
  let limit = start;
  for (let size = 0; size < MAX_CHUNK && limit < positions.length; limit++) {
    // A candidate of several characters is as large in the chart as that many positions.
    size += positions[limit].reduce((sum, { text }) => sum + text.length - 1, 1);
  }
  if (limit === positions.length) return limit;
  let [best, highest] = [limit, 0];
  for (let end = limit; end > (start + limit) / 2 + 1; end--) {
    const [[previous], [last]] = [positions[end - 2], positions[end - 1]];
    if (WORD_END.test(last.text)) return end;
    if (previous.score * last.score > highest) [best, highest] = [end, previous.score * last.score];
  }
  return best;
}

interface Joined<Part> {
  chunk: Reading<Part> | undefined;
  earlier: Joined<Part> | undefined;
  logScore: number;
}

/** Is told the best reading of the chunk before, if there was one. */
export type DecodeChunk<Part> = (chunk: Positions, before: Part[] | undefined) => Reading<Part>[];

/** Finds the `top` best readings of a lattice that arrives in parts, holding little more than a chunk of it. */
export class ChunkedDecoder<Part> {
  readonly #top: number;
  readonly #decodeChunk: DecodeChunk<Part>;
  #best: Joined<Part>[] = [{ chunk: undefined, earlier: undefined, logScore: 0 }];
  #waiting: Positions = [];

  constructor(top: number, decodeChunk: DecodeChunk<Part>) {
    this.#top = top;
    this.#decodeChunk = decodeChunk;
  }

  add(more: Positions): void {
    const positions = this.#waiting.concat(more);
    let start = 0;
    for (let end = chunkEnd(positions, 0); end < positions.length; end = chunkEnd(positions, start)) {
      this.#join(positions.slice(start, end));
      start = end;
    }
    this.#waiting = positions.slice(start);
  }

  finish(): Reading<Part>[] {
    if (!this.#best[0].chunk) return this.#decodeChunk(this.#waiting, undefined);
    this.#join(this.#waiting);
    return this.#best.map((last) => {
      const chunks: Part[][] = [];
      for (let at: Joined<Part> | undefined = last; at?.chunk; at = at.earlier) chunks.push(at.chunk.choices);
      return { choices: chunks.reverse().flat(), logScore: last.logScore };
    });
  }

  #join(positions: Positions): void {
    const top = this.#top;
    const readings = this.#decodeChunk(positions, this.#best[0].chunk?.choices);
    // The i-th best start with the j-th best chunk has i * j readings at least as good, itself included.
    const joined = this.#best.flatMap((earlier, i) =>
      readings
        .slice(0, Math.floor(top / (i + 1)))
        .map((chunk) => ({ chunk, earlier, logScore: earlier.logScore + chunk.logScore })),
    );
    this.#best = joined.sort((a, b) => b.logScore - a.logScore).slice(0, top);
  }
}

export function decodeInChunks<Part>(
  positions: Positions,
  top: number,
  decodeChunk: DecodeChunk<Part>,
): Reading<Part>[] {
  const decoder = new ChunkedDecoder(top, decodeChunk);
  decoder.add(positions);
  return decoder.finish();
}
