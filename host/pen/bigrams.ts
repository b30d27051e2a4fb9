// The BGRM section, as docs/pack-format.md lays it out. Only the kernel uses it; the host writes and cuts it.

export const BIGRAMS_TAG = "BGRM";
export const MAX_SYMBOLS = 4096;
export const MAX_PAIRS = 65535;
/** In nats, as in assembly/context/bigrams.ts. */
export const MERIT_STEP = 0.0625;
export const LIFT_STEP = 0.75;
export const MAX_LIFT = 16;

export interface BigramSymbol {
  /** Below 0x10000. */
  codePoint: number;
  /** How common it is, in MERIT_STEPs: 0 to 255. */
  merit: number;
  /** How much more common each of these code points is after it, in LIFT_STEPs: 1 to MAX_LIFT. */
  lifts: Map<number, number>;
}

export interface Bigrams {
  /** The logit that a nat is worth. */
  weight: number;
  /** By code point. */
  symbols: BigramSymbol[];
}

export const bigramBytes = (symbols: number, pairs: number): number => 10 + 5 * symbols + 2 * pairs;

/** A lift of a code point that is not among the symbols is left out. */
export function writeBigrams({ weight, symbols }: Bigrams): Uint8Array {
  const numbers = new Map(symbols.map(({ codePoint }, i) => [codePoint, i]));
  const firstPairs = [0];
  const pairs: number[] = [];
  for (const { lifts } of symbols) {
    const row = Array.from(lifts, ([codePoint, lift]) => 16 * (numbers.get(codePoint) ?? -1) + lift - 1);
    firstPairs.push(pairs.push(...row.filter((pair) => pair >= 0).sort((a, b) => a - b)));
  }
  const bytes = new Uint8Array(bigramBytes(symbols.length, pairs.length));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, symbols.length, true);
  view.setFloat32(4, weight, true);
  for (const [i, value] of [...numbers.keys(), ...firstPairs, ...pairs].entries())
    view.setUint16(8 + 2 * i, value, true);
  for (const [i, { merit }] of symbols.entries()) bytes[bytes.length - symbols.length + i] = merit;
  return bytes;
}

/** For a section that the kernel has checked. */
export function readBigrams(bytes: Uint8Array): Bigrams {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(0, true);
  const valueAt = (index: number): number => view.getUint16(8 + 2 * index, true);
  const symbols = Array.from({ length: count }, (_, i) => {
    const lifts = new Map<number, number>();
    for (let pair = valueAt(count + i); pair < valueAt(count + i + 1); pair++) {
      const value = valueAt(2 * count + 1 + pair);
      if (value >> 4 < count) lifts.set(valueAt(value >> 4), 1 + (value & 15));
    }
    return { codePoint: valueAt(i), merit: bytes[bytes.length - count + i], lifts };
  });
  return { weight: view.getFloat32(4, true), symbols };
}
