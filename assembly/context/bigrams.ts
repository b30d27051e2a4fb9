// The BGRM section: how common each of up to 4,096 characters is, and how much more so after another.
// Its characters are called symbols here. They are code points, so they need not be the pack's.

import { isWithin } from "../match/prototypes";

const HEADER_BYTES: u32 = 8;
const MAX_SYMBOLS: u32 = 4096;
/** In nats. */
const MERIT_STEP: f32 = 0.0625;
const LIFT_STEP: f32 = 0.75;

/** 0 without the section. */
export let symbolCount: i32 = 0;
/** The logit that a nat of lift is worth. */
export let bigramWeight: f32 = 0;
/** A u16 for each symbol, ascending. */
let codePoints: usize = 0;
/** A u16 for each symbol and one more: where the pairs that it begins start. */
let firstPairs: usize = 0;
/** A u16 for each pair, ascending for one first symbol: 16 times the second symbol, plus its lift. */
let pairs: usize = 0;
/** A u8 for each symbol. */
let merits: usize = 0;

function valueAt(table: usize, index: i32): i32 {
  return load<u16>(table + ((<usize>index) << 1));
}

/** The index from `low` up to `high` whose value, without its lowest `shift` bits, is `key`; or -1. */
function find(table: usize, low: i32, high: i32, shift: i32, key: i32): i32 {
  while (low < high) {
    const middle = (low + high) >> 1;
    const found = valueAt(table, middle) >> shift;
    if (found === key) return middle;
    if (found < key) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** -1 for a code point that is too rare to have one. */
export function symbolOf(codePoint: i32): i32 {
  return find(codePoints, 0, symbolCount, 0, codePoint);
}

export function codePointOfSymbol(symbol: i32): i32 {
  return valueAt(codePoints, symbol);
}

/** A symbol's log probability, in nats above that of a rare character. */
export function meritOf(symbol: i32): f32 {
  return MERIT_STEP * <f32>load<u8>(merits + <usize>symbol);
}

/** The nats that `symbol` gains by coming after `previous`. Either may be -1. */
export function liftOf(previous: i32, symbol: i32): f32 {
  if (previous < 0) return 0;
  const pair = find(pairs, valueAt(firstPairs, previous), valueAt(firstPairs, previous + 1), 4, symbol);
  const steps: i32 = pair < 0 ? 0 : 1 + (valueAt(pairs, pair) & 15);
  return LIFT_STEP * <f32>steps;
}

export function dropBigrams(): void {
  symbolCount = 0;
}

/** Returns false unless the tables fill the section, and every symbol's pairs lie within theirs. */
export function loadBigrams(section: usize, length: u32): bool {
  const count: u32 = length < HEADER_BYTES ? 0 : load<u32>(section);
  const bytesBesidePairs = HEADER_BYTES + 5 * count + 2;
  if (count === 0 || count > MAX_SYMBOLS || length < bytesBesidePairs) return false;
  bigramWeight = load<f32>(section, 4);
  codePoints = section + HEADER_BYTES;
  firstPairs = codePoints + 2 * count;
  pairs = firstPairs + 2 * (count + 1);
  merits = section + length - count;
  if (!isWithin(bigramWeight, 0, 2) || length !== bytesBesidePairs + 2 * valueAt(firstPairs, count)) return false;
  for (let symbol = 0; symbol < <i32>count; symbol++) {
    if (valueAt(firstPairs, symbol) > valueAt(firstPairs, symbol + 1)) return false;
    if (symbol > 0 && codePointOfSymbol(symbol) <= codePointOfSymbol(symbol - 1)) return false;
  }
  symbolCount = count;
  return true;
}
