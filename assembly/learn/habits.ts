// Takes the owner's habits out of an embedding, by the ridge regression from their samples to the samples' anchors.
//
// With samples x and anchors p, the embedding e moves by the sum of (x · z)(p − x), where (Σ x xᵀ + λI) z = e.
// Only the Cholesky factor of that matrix is kept. It lies after the lessons, and is worked out when they have changed.

import { QUERY, QUERY_SCALE, queryValue } from "../match/query";
import { clear } from "../memory";
import { EMBEDDING } from "../network/activations";
import {
  anchorOf,
  FACTOR_BYTES,
  firstLesson,
  LESSON_BYTES,
  lessonAt,
  lessonsEnd,
  sampleOf,
  takeChanges,
} from "./lessons";
import { addDifference, cosineWithQuery, VECTOR_BYTES, VECTOR_SCALE } from "./vectors";

/** λ: how many samples' worth of trust the pack gets in every direction. */
const RIDGE: f32 = 1;
/** A sample's x · z, which is at most 1 / λ, in whole numbers of these. */
const FULL_PULL: f32 = 4096;

/** An i32 for each dimension. */
const CORRECTION: usize = memory.data(128 * 4, 16);
/** z, as f32. */
const SOLUTION: usize = memory.data(128 * 4, 16);

/** A row of the lower triangle. */
function rowOf(row: usize): usize {
  return lessonsEnd + 2 * row * (row + 1);
}

/** The sum of the products of `count` f32 from each of two addresses. */
function product(left: usize, right: usize, count: usize): f32 {
  let sum: f32 = 0;
  for (let at: usize = 0; at < count * 4; at += 4) sum += load<f32>(left + at) * load<f32>(right + at);
  return sum;
}

function factorise(): void {
  // Summed as integers, so that the order of the lessons does not matter.
  clear(lessonsEnd, FACTOR_BYTES);
  for (let at = firstLesson; at < lessonsEnd; at += LESSON_BYTES) {
    if (!lessonAt(at).isAnchored) continue;
    const sample = sampleOf(at);
    for (let row: usize = 0, cell = lessonsEnd; row < VECTOR_BYTES; row++) {
      const value = <i32>load<i8>(sample + row);
      for (let column: usize = 0; column <= row; column++, cell += 4) {
        store<i32>(cell, load<i32>(cell) + value * load<i8>(sample + column));
      }
    }
  }
  for (let row: usize = 0; row < VECTOR_BYTES; row++) {
    for (let column: usize = 0; column <= row; column++) {
      const cell = rowOf(row) + column * 4;
      const rest = <f32>load<i32>(cell) / (VECTOR_SCALE * VECTOR_SCALE) - product(rowOf(row), rowOf(column), column);
      store<f32>(cell, column < row ? rest / load<f32>(rowOf(column) + column * 4) : sqrt(max<f32>(rest, 0) + RIDGE));
    }
  }
}

/** Solves for z by substitution, down the factor and back up, and puts it in the place of the query. */
function solve(): void {
  for (let row: usize = 0; row < VECTOR_BYTES; row++) {
    const rest = load<f32>(EMBEDDING + row * 4) - product(rowOf(row), SOLUTION, row);
    store<f32>(SOLUTION + row * 4, rest / load<f32>(rowOf(row) + row * 4));
  }
  for (let row = VECTOR_BYTES; row-- > 0; ) {
    const value = load<f32>(SOLUTION + row * 4) / load<f32>(rowOf(row) + row * 4);
    store<i16>(QUERY + row * 2, abs(value) < 2 ? <i32>nearest(value * QUERY_SCALE) : 0);
    for (let at: usize = 0; at < row * 4; at += 4) {
      store<f32>(SOLUTION + at, load<f32>(SOLUTION + at) - value * load<f32>(rowOf(row) + at));
    }
  }
}

/** Sets the embedding to the corrected query, and uses the query up. There must be a lesson. */
export function removeHabits(): void {
  if (takeChanges()) factorise();
  for (let at: usize = 0; at < VECTOR_BYTES; at++) store<f32>(EMBEDDING + at * 4, <f32>queryValue(at) / QUERY_SCALE);
  solve();
  clear(CORRECTION, VECTOR_BYTES * 4);
  for (let at = firstLesson; at < lessonsEnd; at += LESSON_BYTES) {
    if (!lessonAt(at).isAnchored) continue;
    addDifference(CORRECTION, sampleOf(at), anchorOf(at), <i32>nearest(FULL_PULL * cosineWithQuery(sampleOf(at))));
  }
  for (let at: usize = 0; at < VECTOR_BYTES * 4; at += 4) {
    store<f32>(
      EMBEDDING + at,
      load<f32>(EMBEDDING + at) + <f32>load<i32>(CORRECTION + at) / (FULL_PULL * VECTOR_SCALE),
    );
  }
}
