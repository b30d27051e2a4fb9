/* What the whole library needs of the compiler and of the C library. */

#include "hanpen.h"

#include <stdbool.h>

/* A fused multiply-add would round differently from WebAssembly. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off")
#endif

#if defined(__FAST_MATH__)
#error "hanpen needs IEEE arithmetic: compile it without -ffast-math"
#endif
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "hanpen needs a little-endian processor"
#endif

/* Declared here, since a freestanding compiler need not have their headers. */
void *memcpy(void *to, const void *from, size_t bytes);
void *memmove(void *to, const void *from, size_t bytes);
void *memset(void *to, int value, size_t bytes);
int memcmp(const void *left, const void *right, size_t bytes);
float sqrtf(float value);
double sqrt(double value);

#if defined(__GNUC__)
/* Under -ffreestanding or -Os, each load would otherwise be a call. */
#define INLINE static inline __attribute__((always_inline))
#define BUILTIN(name) __builtin_##name
/* The translation has exports, parameters and variables that nothing uses. */
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#else
#define INLINE static inline
#define BUILTIN(name) name
#endif

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef int16_t s16;
typedef uint32_t u32;
typedef int32_t s32;
typedef uint64_t u64;
typedef int64_t s64;
typedef float f32;
typedef double f64;
