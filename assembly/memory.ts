// Linear memory has the fixed buffers first. Work memory has the pack, if it was copied in, then what lasts as long as
// the pack, the lessons, and the arena.
// The arena has one user at a time. Raw ink lies there until it is resampled; each later stage then reuses the space.

/** No sum of an address below this and a page wraps round. */
const HIGHEST_END: usize = 0xffff0000;

/** 0 until it is first needed. */
let workStart: usize = 0;
let workLimit: usize = HIGHEST_END;
/** Whether the host has given the work memory, which then never grows. */
export let isFixedBlock = false;

export let pack: usize = 0;
/** 0 until `resetArena`. */
export let arena: usize = 0;
/** What the stages need of the arena, with the present pack. */
let arenaBytes: usize = 0;

export function align16(size: usize): usize {
  return (size + 15) & ~15;
}

function memoryEnd(): usize {
  return (<usize>memory.size()) << 16;
}

/** Grows memory to cover `end`, if it does not yet. Returns false if the runtime refuses. */
function growTo(end: usize): bool {
  const missingPages = <i32>((end + 0xffff) >>> 16) - memory.size();
  return missingPages <= 0 || memory.grow(missingPages) >= 0;
}

/** Makes sure of work memory up to `end`. Returns false if there cannot be so much. */
export function reach(end: usize): bool {
  return end <= workLimit && (isFixedBlock || growTo(end));
}

/** The pages that exist before the first call are not the module's to take: WAMR, for one, has its own heap there. */
function startOfWork(): usize {
  if (workStart === 0) workStart = memoryEnd();
  return workStart;
}

/** Confines work memory to a block; to one of the module's choosing for address 0. Returns false if it cannot be had. */
export function fixBlock(address: usize, bytes: usize): bool {
  const start = address === 0 ? startOfWork() : address;
  if (start < __heap_base || start > HIGHEST_END || bytes > HIGHEST_END - start || !growTo(start + bytes)) return false;
  workStart = align16(start);
  workLimit = start + bytes;
  isFixedBlock = true;
  return true;
}

/** Puts the pack at the start of work memory. The caller still has to `reach` it, and to `keep` it. */
export function placeCopy(): void {
  pack = startOfWork();
  if (!isFixedBlock) workLimit = HIGHEST_END;
}

/** Takes the pack where it lies, and keeps work memory clear of it. Returns false if it cannot. */
export function placeAt(address: usize, length: usize): bool {
  const end = address + length;
  if (address < __heap_base || end < address) return false;
  pack = address;
  if (isFixedBlock) return end <= workStart || address >= workLimit;
  // Past the end of linear memory, the host has mapped it there.
  const isMapped = address >= memoryEnd();
  workLimit = isMapped ? min(address & ~0xffff, HIGHEST_END) : HIGHEST_END;
  if (!isMapped && end > startOfWork()) workStart = memoryEnd();
  return isMapped || end <= memoryEnd();
}

export function resetArena(): void {
  arena = startOfWork();
  arenaBytes = 0;
}

export function arenaEnd(): usize {
  return arena + arenaBytes;
}

/** The work memory that the present pack and lessons need. */
export function workBytes(): usize {
  return arenaEnd() - workStart;
}

/** Makes sure of this much arena from now on, wherever it starts. Returns false if memory cannot grow that far. */
export function sizeArena(size: usize): bool {
  arenaBytes = size;
  return reach(arena + size);
}

/** Returns false, and moves nothing, if memory cannot grow that far. */
export function moveArena(start: usize): bool {
  if (!reach(start + arenaBytes)) return false;
  arena = start;
  return true;
}

/** Takes bytes from the front of the arena for as long as the pack stays. The caller still has to `reach` them. */
export function keep(size: usize): usize {
  const start = arena;
  arena += align16(size);
  return start;
}

/** Zeroes a region whose size is a multiple of 16. */
export function clear(start: usize, size: usize): void {
  for (let at = start; at < start + size; at += 16) {
    if (ASC_FEATURE_SIMD) v128.store(at, i32x4.splat(0));
    else {
      store<u64>(at, 0);
      store<u64>(at, 0, 8);
    }
  }
}
