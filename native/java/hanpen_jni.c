/* The native methods of hanpen.Recognizer. Each only carries its arguments to a call of hanpen.h. */

#include <jni.h>
#include <stdlib.h>

#include "hanpen.h"

#define METHOD(Result, name, ...) \
  JNIEXPORT Result JNICALL Java_hanpen_Recognizer_##name(JNIEnv *env, jclass owner, __VA_ARGS__)
#define PEN ((hanpen *)(intptr_t)handle)

/* Returns NULL if there is no memory. The caller frees the points. */
static hanpen_point *copy_ink(JNIEnv *env, jfloatArray ink, size_t *points) {
  *points = (size_t)(*env)->GetArrayLength(env, ink) / 3;
  jfloat *values = (*env)->GetFloatArrayElements(env, ink, NULL);
  if (!values) return NULL;
  hanpen_point *copy = malloc((*points + 1) * sizeof *copy);
  for (size_t i = 0; copy && i < *points; i++) {
    copy[i] = (hanpen_point){values[3 * i], values[3 * i + 1], values[3 * i + 2] != 0};
  }
  (*env)->ReleaseFloatArrayElements(env, ink, values, JNI_ABORT);
  return copy;
}

/* The same for a text, which has its zero already. */
static char *copy_text(JNIEnv *env, jbyteArray text) {
  const jsize length = (*env)->GetArrayLength(env, text);
  char *copy = malloc((size_t)length);
  if (copy) (*env)->GetByteArrayRegion(env, text, 0, length, (jbyte *)copy);
  return copy;
}

static int call_with_text(JNIEnv *env, int (*call)(hanpen *, const char *), jlong handle, jbyteArray text) {
  char *copy = text ? copy_text(env, text) : NULL;
  const int answer = text && !copy ? HANPEN_OUT_OF_MEMORY : call(PEN, copy);
  free(copy);
  return answer;
}

static size_t top_of(JNIEnv *env, jintArray results) { return (size_t)(*env)->GetArrayLength(env, results) / 2; }

static int give_results(JNIEnv *env, int count, const hanpen_candidate *candidates, jintArray results) {
  if (count > 0) (*env)->SetIntArrayRegion(env, results, 0, 2 * count, (const jint *)candidates);
  return count;
}

METHOD(jint, open, jlongArray handle, jobject pack, jint pack_bytes, jobject memory, jint memory_bytes) {
  hanpen *pen;
  const int status = hanpen_open(&pen, (*env)->GetDirectBufferAddress(env, pack), (size_t)pack_bytes,
                                 (*env)->GetDirectBufferAddress(env, memory), (size_t)memory_bytes);
  const jlong opened = (intptr_t)pen;
  (*env)->SetLongArrayRegion(env, handle, 0, 1, &opened);
  return status;
}

METHOD(jint, read, jlong handle, jfloatArray ink, jboolean is_unfinished, jintArray results) {
  hanpen_candidate candidates[HANPEN_MAX_CANDIDATES];
  size_t points;
  hanpen_point *copy = copy_ink(env, ink, &points);
  if (!copy) return HANPEN_OUT_OF_MEMORY;
  const int count = (is_unfinished ? hanpen_complete : hanpen_recognize)(PEN, copy, points, candidates, top_of(env, results));
  free(copy);
  return give_results(env, count, candidates, results);
}

METHOD(jbyteArray, text, jlong handle, jint label) {
  char text[HANPEN_TEXT_BYTES];
  const int answer = hanpen_text(PEN, (uint32_t)label, text), length = answer < 0 ? 0 : answer;
  jbyteArray bytes = (*env)->NewByteArray(env, length);
  if (bytes) (*env)->SetByteArrayRegion(env, bytes, 0, length, (const jbyte *)text);
  return bytes;
}

METHOD(jint, only, jlong handle, jbyteArray characters) { return call_with_text(env, hanpen_only, handle, characters); }

METHOD(void, setPriorScale, jlong handle, jfloat scale) { hanpen_set_prior_scale(PEN, scale); }

METHOD(jint, setContext, jlong handle, jint previous) { return hanpen_set_context(PEN, (uint32_t)previous); }

METHOD(jint, suggest, jlong handle, jintArray results) {
  hanpen_candidate candidates[HANPEN_MAX_CANDIDATES];
  return give_results(env, hanpen_suggest(PEN, candidates, top_of(env, results)), candidates, results);
}

METHOD(jint, useProfile, jlong handle, jobject buffer, jint length, jint capacity) {
  return hanpen_use_profile(PEN, (*env)->GetDirectBufferAddress(env, buffer), (size_t)length, (size_t)capacity);
}

METHOD(jint, profileLength, jlong handle) { return (jint)hanpen_profile_length(PEN); }

METHOD(jint, addSample, jlong handle, jfloatArray ink, jbyteArray text, jboolean is_taught) {
  if (!text) return HANPEN_BAD_TEXT;
  size_t points;
  hanpen_point *copy = copy_ink(env, ink, &points);
  char *utf8 = copy ? copy_text(env, text) : NULL;
  const int status = utf8 ? (is_taught ? hanpen_learn : hanpen_accept)(PEN, copy, points, utf8) : HANPEN_OUT_OF_MEMORY;
  free(copy);
  free(utf8);
  return status;
}

METHOD(jint, forget, jlong handle, jbyteArray text) { return call_with_text(env, hanpen_forget, handle, text); }

METHOD(jstring, describe, jint status) { return (*env)->NewStringUTF(env, hanpen_describe(status)); }
