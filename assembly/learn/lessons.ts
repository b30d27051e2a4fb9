// What the owner has taught: a lesson for each sample, between the pack and the arena.
// Lessons that follow one another with the same label form a group, and the last of them speaks for it.

import { releaseInk } from "../ink/raw";
import { allowAllCharacters, allowCharacter, findCharacter, isAllowed } from "../match/characters";
import { keep, moveArena } from "../memory";
import { layOutWorkspace } from "../radicals/workspace";

@unmanaged
export class Lesson {
  /** The caller's number for what was written: a code point, or anything above those. Negated if only accepted. */
  label: i32 = 0;
  /** The pack's character of that code point, or -1 for a new symbol. */
  character: i32 = 0;
  /** In the last of a group: 1 over the length of the group's blend. */
  blendScale: f32 = 0;
  /** In the last of a group: its cosine with the last ink, bonuses included. */
  merit: f32 = 0;
  /** Whether the sample is a way of writing one of its character's prototypes, which is then its anchor. */
  isAnchored: bool = false;
  /** Used for a new symbol only. */
  isAllowed: bool = false;
}

const SAMPLE_OFFSET: usize = 32;
const ANCHOR_OFFSET: usize = SAMPLE_OFFSET + 128;
export const LESSON_BYTES: usize = ANCHOR_OFFSET + 128;

/** The lower triangle of 128 × 128 f32 that habits.ts keeps after the lessons, if there are any. */
export const FACTOR_BYTES: usize = 33024;

export let firstLesson: usize = 0;
export let lessonsEnd: usize = 0;
let allowsAll = true;
let hasChanged = false;

/** Whether the lessons have changed since this was last asked. */
export function takeChanges(): bool {
  const answer = hasChanged;
  hasChanged = false;
  return answer;
}

export function lessonAt(address: usize): Lesson {
  return changetype<Lesson>(address);
}

export function sampleOf(address: usize): usize {
  return address + SAMPLE_OFFSET;
}

export function anchorOf(address: usize): usize {
  return address + ANCHOR_OFFSET;
}

export function endsGroup(address: usize): bool {
  return address + LESSON_BYTES === lessonsEnd || lessonAt(address + LESSON_BYTES).label !== lessonAt(address).label;
}

/** Starts with no lessons, after all else that lasts as long as the pack. */
export function startLessons(): void {
  firstLesson = keep(0);
  lessonsEnd = firstLesson;
}

/** Returns false, and changes nothing, if memory cannot grow that far. */
function endLessonsAt(end: usize): bool {
  if (!moveArena(end === firstLesson ? end : end + FACTOR_BYTES)) return false;
  lessonsEnd = end;
  hasChanged = true;
  releaseInk();
  layOutWorkspace();
  return true;
}

function moveLesson(from: usize, to: usize): void {
  for (let at: usize = 0; at < LESSON_BYTES; at += 8) store<u64>(to + at, load<u64>(from + at));
}

/** Drops the oldest accepted character, if there is no room for another. */
export function makeRoomToAccept(): void {
  let oldest: usize = 0;
  let count = 0;
  for (let at = firstLesson; at < lessonsEnd; at += LESSON_BYTES) {
    if (lessonAt(at).label < 0 && count++ === 0) oldest = at;
  }
  // The build defines it, as the limit of a profile in host/pen/learning/profile.ts.
  if (count < MAX_ACCEPTED) return;
  for (let at = oldest + LESSON_BYTES; at < lessonsEnd; at += LESSON_BYTES) moveLesson(at, at - LESSON_BYTES);
  endLessonsAt(lessonsEnd - LESSON_BYTES);
}

/** Returns the address of a new last lesson, whose vectors are still to be written; or 0 if memory is full. */
export function addLesson(label: i32): usize {
  const address = lessonsEnd;
  if (!endLessonsAt(address + LESSON_BYTES)) return 0;
  const lesson = lessonAt(address);
  lesson.label = label;
  lesson.character = findCharacter(abs(label));
  lesson.isAllowed = allowsAll;
  return address;
}

/** Drops the lessons of a label, or all of them for a label of 0. Returns how many there were. */
export function forget(label: i32): i32 {
  let end = firstLesson;
  for (let from = firstLesson; label !== 0 && from < lessonsEnd; from += LESSON_BYTES) {
    if (lessonAt(from).label === label) continue;
    if (end !== from) moveLesson(from, end);
    end += LESSON_BYTES;
  }
  const count = <i32>((lessonsEnd - end) / LESSON_BYTES);
  if (count > 0) endLessonsAt(end);
  return count;
}

export function isLessonAllowed(lesson: Lesson): bool {
  return lesson.character < 0 ? lesson.isAllowed : isAllowed(lesson.character);
}

/** Allows every character of the pack and every taught symbol, or none. */
export function allowAll(allowed: bool): void {
  allowsAll = allowed;
  allowAllCharacters(allowed);
  for (let at = firstLesson; at < lessonsEnd; at += LESSON_BYTES) lessonAt(at).isAllowed = allowed;
}

/** Allows one more character or taught symbol. Returns false if there is none such. */
export function allow(label: i32): bool {
  const character = findCharacter(label);
  if (character >= 0) {
    allowCharacter(character, true);
    return true;
  }
  let isTaught = false;
  for (let at = firstLesson; at < lessonsEnd; at += LESSON_BYTES) {
    if (label < 0 || lessonAt(at).label !== label) continue;
    lessonAt(at).isAllowed = true;
    isTaught = true;
  }
  return isTaught;
}
