// The pack's characters (LABL), their priors (PRIR), and which of them the caller allows.

import { keep } from "../memory";

export const MAX_CHARACTERS: u32 = 65535;
/** The handicap of a character that is not allowed: more than any allowed one's distance in the sieve. */
export const BARRED: i32 = 255;

export let characterCount: i32 = 0;
/** Runs of consecutive code points, ascending: for each, its first code point and that character's index. */
let runs: usize = 0;
let runCount: i32 = 0;
let priors: usize = 0;
let priorScale: f32 = 1;
/** A byte for each character: the bits that its rarity costs it in the sieve, or BARRED. */
export let handicaps: usize = 0;

enum Run {
  CodePoint = 0,
  Index = 4,
}

function runField(run: i32, field: Run): i32 {
  return load<i32>(runs + ((<usize>run) << 3) + <usize>field);
}

/** The last run whose field is at most `value`, or the first run if there is none. */
function findRun(field: Run, value: i32): i32 {
  let low = 0;
  for (let high = runCount; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (runField(middle, field) <= value) low = middle;
    else high = middle;
  }
  return low;
}

function runLength(run: i32): i32 {
  return (run + 1 < runCount ? runField(run + 1, Run.Index) : characterCount) - runField(run, Run.Index);
}

export function codePointOf(character: i32): i32 {
  const run = findRun(Run.Index, character);
  return runField(run, Run.CodePoint) + character - runField(run, Run.Index);
}

/** From 0 for the rarest to 255, less what `setPriorScale` takes away. */
export function priorOf(character: i32): f32 {
  return priorScale * <f32>load<u8>(priors + <usize>character);
}

/** Weakens the favour shown to common characters: 1 leaves it as the pack has it, and 0 takes it away. */
export function setPriorScale(scale: f32): void {
  priorScale = scale > 0 ? min<f32>(scale, 1) : 0;
  for (let character = 0; character < characterCount; character++) allowCharacter(character, isAllowed(character));
}

export function isAllowed(character: i32): bool {
  return <i32>load<u8>(handicaps + <usize>character) !== BARRED;
}

export function allowCharacter(character: i32, allowed: bool): void {
  const rarity = priorScale * 255 - priorOf(character);
  store<u8>(handicaps + <usize>character, allowed ? <i32>rarity >> 5 : BARRED);
}

export function dropCharacters(): void {
  characterCount = 0;
}

/** Returns false unless the runs ascend, and give a code point to each of the `count` priors. */
export function loadCharacters(labelSection: usize, labelBytes: u32, priorSection: usize, count: u32): bool {
  if (count === 0 || count > MAX_CHARACTERS || labelBytes === 0 || labelBytes % 8 !== 0) return false;
  runs = labelSection;
  runCount = labelBytes / 8;
  priors = priorSection;
  characterCount = count;
  if (runField(0, Run.Index) !== 0) return false;
  for (let run = 0, next = 1; run < runCount; run++) {
    const first = runField(run, Run.CodePoint);
    if (first < next || runLength(run) < 1 || runLength(run) > characterCount || first > 0x110000 - runLength(run))
      return false;
    next = first + runLength(run);
  }
  handicaps = keep(count);
  return true;
}

export function allowAllCharacters(allowed: bool): void {
  for (let character = 0; character < characterCount; character++) allowCharacter(character, allowed);
}

/** The index of a code point's character, or -1 if the pack lacks it. */
export function findCharacter(codePoint: i32): i32 {
  if (characterCount === 0) return -1;
  const run = findRun(Run.CodePoint, codePoint);
  const offset = codePoint - runField(run, Run.CodePoint);
  return <u32>offset < <u32>runLength(run) ? runField(run, Run.Index) + offset : -1;
}
