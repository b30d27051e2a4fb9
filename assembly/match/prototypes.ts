// The PROT section: one or more mean embeddings for each character, at four bits a dimension.
// The bits lie in planes, so the top plane is also the sign bits that the sieve scans.

import { characterCount } from "./characters";

export const PLANE_BYTES: usize = 16;
/** What `prepareProducts` may write. */
export const PRODUCT_BYTES: usize = PLANE_BYTES * 256 * 2;
const HEADER_BYTES: u32 = 16;

export let prototypeCount: i32 = 0;
/** Turns a cosine into a logit. */
export let temperature: f32 = 0;
/** The cosine at which "no character at all" competes with the candidates. */
export let rejectCosine: f32 = 0;
/** The cosine that a prior of 255 adds. */
export let priorWeight: f32 = 0;

/** One plane for each prototype. */
export let signs: usize = 0;
/** Three planes for each prototype, from the bit worth 4 down. */
export let lowPlanes: usize = 0;
/** A u16 for each prototype: its character. Ascending. */
export let owners: usize = 0;
/** A u16 for each prototype: 256 times the length of its codes less 7.5. */
export let lengths: usize = 0;

export function ownerOf(prototype: i32): i32 {
  return load<u16>(owners + ((<usize>prototype) << 1));
}

/** The first prototype whose owner is not below `character`. */
export function firstPrototypeOf(character: i32): i32 {
  let low = 0;
  for (let high = prototypeCount; low < high; ) {
    const middle = (low + high) >> 1;
    if (ownerOf(middle) < character) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One value of a prototype's unit vector. Ranking has a faster way. */
export function prototypeValue(prototype: i32, dimension: usize): f32 {
  const byte = dimension >> 3;
  const bit = <i32>dimension & 7;
  let code = (<i32>load<u8>(signs + <usize>prototype * PLANE_BYTES + byte) >> bit) & 1;
  for (let plane: usize = 0; plane < 3; plane++) {
    code = 2 * code + ((<i32>load<u8>(lowPlanes + (<usize>prototype * 3 + plane) * PLANE_BYTES + byte) >> bit) & 1);
  }
  return ((<f32>code - 7.5) * 256) / <f32>load<u16>(lengths + <usize>prototype * 2);
}

export function isWithin(value: f32, low: f32, high: f32): bool {
  return value >= low && value <= high;
}

export function dropPrototypes(): void {
  prototypeCount = 0;
}

export function loadPrototypes(section: usize, length: u32): bool {
  const count: u32 = length < HEADER_BYTES ? 0 : load<u32>(section);
  if (count === 0 || count > length / 68 || length !== HEADER_BYTES + count * 68) return false;
  temperature = load<f32>(section, 4);
  rejectCosine = load<f32>(section, 8);
  priorWeight = load<f32>(section, 12);
  if (!isWithin(temperature, 1, 1000) || !isWithin(rejectCosine, -1, 2) || !isWithin(priorWeight, 0, 1)) return false;
  signs = section + HEADER_BYTES;
  lowPlanes = signs + <usize>count * PLANE_BYTES;
  owners = lowPlanes + <usize>count * 3 * PLANE_BYTES;
  lengths = owners + count * 2;
  for (let prototype = 0, previous = 0; prototype < <i32>count; prototype++) {
    const owner = ownerOf(prototype);
    if (owner < previous || owner >= characterCount || load<u16>(lengths + <usize>prototype * 2) === 0) return false;
    previous = owner;
  }
  prototypeCount = count;
  return true;
}

/** A byte for each prototype, in whole groups of 32. */
export function distanceBytes(): usize {
  return <usize>((prototypeCount + 31) & ~31);
}

/** The distances, and later the table of partial sums and a logit for each survivor. */
export function matchScratchBytes(): usize {
  return max(distanceBytes(), PRODUCT_BYTES + 400 * 4);
}
