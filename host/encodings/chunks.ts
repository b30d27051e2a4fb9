export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

export const startsWith = (bytes: Uint8Array, start: readonly number[]): boolean =>
  start.every((byte, i) => bytes[i] === byte);

/** Reads until `isEnough` or the end, and gives what was read beside all the chunks, of which that is the first. */
export async function peek(
  source: AsyncIterable<Uint8Array>,
  isEnough: (head: Uint8Array) => boolean,
): Promise<{ head: Uint8Array; chunks: AsyncIterable<Uint8Array> }> {
  const rest = source[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  while (!isEnough(head)) {
    const { done, value } = await rest.next();
    if (done) break;
    // Copied, since a source may fill the same buffer again.
    head = joinBytes(head, new Uint8Array(value));
  }
  // Not a generator, whose `return` would leave the source open if it had never been started.
  let first: Uint8Array | undefined = head;
  const iterator: AsyncIterator<Uint8Array> = {
    async next() {
      const value = first;
      first = undefined;
      return value ? { value } : rest.next();
    },
    return: async () => (await rest.return?.()) ?? { done: true, value: undefined },
  };
  return { head, chunks: { [Symbol.asyncIterator]: () => iterator } };
}

/** The part of TextDecoder that is used here. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}
