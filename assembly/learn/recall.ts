// Uses the lessons, in two steps around the pack's own matching. Without lessons neither does anything.

import { priorOf } from "../match/characters";
import { priorWeight, temperature } from "../match/prototypes";
import { takeQuery } from "../match/query";
import { promote, shortlistLength } from "../match/shortlist";
import { removeHabits } from "./habits";
import {
  anchorOf,
  endsGroup,
  firstLesson,
  isLessonAllowed,
  LESSON_BYTES,
  lessonAt,
  lessonsEnd,
  sampleOf,
} from "./lessons";
import { ANCHOR_WEIGHT } from "./teach";
import { cosineWithQuery } from "./vectors";

/** The owner's samples of all characters are somewhat alike, so a blend gives up this much cosine to the untaught. */
const BLEND_HANDICAP: f32 = 0.02;
/** What a sign of the owner's own gets in place of a prior, as a share of the highest. */
const SIGN_PRIOR: f32 = 0.5;
/** The very ink that was taught beats any prototype with any prior by this. The lead is gone by a cosine of about 0.95. */
const SAME_INK_LEAD: f32 = 0.03;
const SAME_INK_SLOPE: f32 = 2.5;

/** A group of less merit is offered only while there are few candidates, as under `allow`. */
const FAINT_MERIT: f32 = 0.35;
const FEW_CANDIDATES: i32 = 100;

/** A lesson of this merit, by the small network alone, is worth a closer look. */
const NEAR_MERIT: f32 = 0.6;

/** Whether the last embedding that was adapted is near something taught. */
export let isNearLesson = false;

/** Gives each group its merit for the last embedding. Then takes the owner's habits out of that embedding. */
export function adapt(): void {
  isNearLesson = false;
  if (firstLesson === lessonsEnd) return;
  takeQuery();
  const signBonus = SIGN_PRIOR * priorWeight;
  for (let at = firstLesson; at < lessonsEnd; at += LESSON_BYTES) {
    if (lessonAt(at).label < 0) continue;
    let samples: f32 = 0;
    let anchors: f32 = 0;
    let anchorCount = 0;
    let merit: f32 = -Infinity;
    for (; ; at += LESSON_BYTES) {
      const cosine = min<f32>(cosineWithQuery(sampleOf(at)), 1);
      samples += cosine;
      merit = max(merit, 1 + priorWeight + SAME_INK_LEAD - SAME_INK_SLOPE * (1 - cosine));
      if (lessonAt(at).isAnchored) {
        anchors += cosineWithQuery(anchorOf(at));
        anchorCount++;
      } else merit = max(merit, cosine + signBonus);
      if (endsGroup(at)) break;
    }
    const last = lessonAt(at);
    const blend = (samples + (ANCHOR_WEIGHT * anchors) / <f32>max(anchorCount, 1)) * last.blendScale;
    const bonus = anchorCount > 0 ? (priorWeight * priorOf(last.character)) / 255 - BLEND_HANDICAP : signBonus;
    last.merit = max(merit, blend + bonus);
    if (last.merit > NEAR_MERIT) isNearLesson = true;
  }
  removeHabits();
}

/** Puts the groups on the shortlist, after any rescoring: the owner's order of strokes is right by definition. */
export function recall(): void {
  for (let at = firstLesson; at < lessonsEnd; at += LESSON_BYTES) {
    const lesson = lessonAt(at);
    if (lesson.label < 0 || !endsGroup(at) || !isLessonAllowed(lesson)) continue;
    if (lesson.merit < FAINT_MERIT && shortlistLength >= FEW_CANDIDATES) continue;
    promote(lesson.character < 0 ? ~lesson.label : lesson.character, temperature * lesson.merit);
  }
}
