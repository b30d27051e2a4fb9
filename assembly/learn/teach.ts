// Turns the prepared ink into a lesson.

import { pathLength } from "../ink/path";
import { characterCount } from "../match/characters";
import { firstPrototypeOf, ownerOf, prototypeCount, prototypeValue } from "../match/prototypes";
import { QUERY_SCALE, queryValue, takeQuery } from "../match/query";
import { embedAll } from "../network/cascade";
import { Status } from "../status";
import { addLesson, anchorOf, firstLesson, LESSON_BYTES, lessonAt, makeRoomToAccept, sampleOf } from "./lessons";
import { setValue, VECTOR_BYTES, VECTOR_SCALE } from "./vectors";

/** A sample further than this cosine from its character's prototypes is a sign of the owner's own for it. */
const LEAST_ANCHOR_COSINE: f32 = 0.4;
/** A group's blend is the sum of its samples, and this much of the mean of their anchors. */
export const ANCHOR_WEIGHT: f32 = 0.5;

/** The character's prototype that is nearest to the query, or -1 if none is near. */
function findAnchor(character: i32): i32 {
  let anchor = -1;
  let record = LEAST_ANCHOR_COSINE * QUERY_SCALE;
  for (let each = firstPrototypeOf(character); each < prototypeCount && ownerOf(each) === character; each++) {
    let product: f32 = 0;
    for (let at: usize = 0; at < VECTOR_BYTES; at++) product += <f32>queryValue(at) * prototypeValue(each, at);
    if (product <= record) continue;
    record = product;
    anchor = each;
  }
  return anchor;
}

function blendLength(last: usize): f32 {
  const label = lessonAt(last).label;
  let squares: f32 = 0;
  for (let dimension: usize = 0; dimension < VECTOR_BYTES; dimension++) {
    let samples = 0;
    let anchors = 0;
    let anchorCount = 0;
    for (let at = last; at >= firstLesson && lessonAt(at).label === label; at -= LESSON_BYTES) {
      samples += load<i8>(sampleOf(at) + dimension);
      anchors += load<i8>(anchorOf(at) + dimension);
      anchorCount += <i32>lessonAt(at).isAnchored;
    }
    const value = <f32>samples + (ANCHOR_WEIGHT * <f32>anchors) / <f32>max(anchorCount, 1);
    squares += value * value;
  }
  return max<f32>(sqrt(squares), 1) / VECTOR_SCALE;
}

function addSample(label: i32, isTaught: bool): Status {
  if (characterCount === 0) return Status.NoPack;
  if (prototypeCount === 0) return Status.NoSuchMethod;
  if (label < 1) return Status.BadLabel;
  if (pathLength === 0) return Status.BadInk;
  embedAll();
  takeQuery();
  if (!isTaught) makeRoomToAccept();
  const address = addLesson(isTaught ? label : -label);
  if (address === 0) return Status.OutOfMemory;
  const lesson = lessonAt(address);
  const anchor = findAnchor(lesson.character);
  for (let at: usize = 0; at < VECTOR_BYTES; at++) {
    setValue(sampleOf(address), at, <f32>queryValue(at) / QUERY_SCALE);
    setValue(anchorOf(address), at, anchor < 0 ? 0 : prototypeValue(anchor, at));
  }
  lesson.isAnchored = anchor >= 0;
  lesson.blendScale = 1 / blendLength(address);
  return Status.Ok;
}

/** Teaches that the prepared ink is `label`: a code point, or any higher number for a text of the caller's own. */
export function learn(label: i32): Status {
  return addSample(label, true);
}

/** Notes that the owner let the prepared ink stand as this code point. It shows their habits, and is no candidate. */
export function accept(label: i32): Status {
  return addSample(label, false);
}
