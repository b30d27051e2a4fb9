/* WebAssembly's instructions, under the names that wasm2c gives them.
 * None checks for a trap or a bound: the module checks its packs and its input itself, and is fuzzed for both. */

typedef struct {
  MODULE_GLOBALS
  /* The pack's pointer less its address in the module. */
  uintptr_t pack_origin;
} w2c_pen;

/* Linear memory follows the instance, so that no access has to load a pointer first. */
#define MEMORY_OFFSET ((sizeof(w2c_pen) + 15) & ~(size_t)15)

INLINE u8 *in_memory(w2c_pen *instance, u32 address) { return (u8 *)((uintptr_t)instance + MEMORY_OFFSET + address); }

#if UINTPTR_MAX == UINT32_MAX
/* Addresses wrap round as pointers do, so the pack has one already. */
INLINE u32 map_pack(w2c_pen *instance, const void *pack) { return (uintptr_t)pack - (uintptr_t)in_memory(instance, 0); }
INLINE const u8 *in_memory_or_pack(w2c_pen *instance, u32 address) { return in_memory(instance, address); }
#else
/* The upper half of the addresses stands for the pack. */
INLINE u32 map_pack(w2c_pen *instance, const void *pack) {
  const u32 address = 0xc0000000u;
  instance->pack_origin = (uintptr_t)pack - address;
  return address;
}
INLINE const u8 *in_memory_or_pack(w2c_pen *instance, u32 address) {
  const uintptr_t memory_origin = (uintptr_t)in_memory(instance, 0), pack_origin = instance->pack_origin;
  return (const u8 *)((address >> 31 ? pack_origin : memory_origin) + address);
}
#endif

#define LOAD(name, Stored, Value)                                                         \
  INLINE Value name(w2c_pen *instance, u32 address, u32 offset) {                         \
    Stored stored;                                                                        \
    BUILTIN(memcpy)(&stored, in_memory_or_pack(instance, address) + offset, sizeof stored); \
    return (Value)stored;                                                                 \
  }
#define STORE(name, Stored, Value)                                                  \
  INLINE void name(w2c_pen *instance, u32 address, u32 offset, Value value) {       \
    const Stored stored = (Stored)value;                                            \
    BUILTIN(memcpy)(in_memory(instance, address) + offset, &stored, sizeof stored); \
  }
#define WHOLE(type, Value) LOAD(type##_load, Value, Value) STORE(type##_store, Value, Value)
#define NARROW(type, Value, bits) \
  LOAD(type##_load##bits##_s, s##bits, Value) LOAD(type##_load##bits##_u, u##bits, Value) STORE(type##_store##bits, u##bits, Value)

WHOLE(i32, u32) NARROW(i32, u32, 8) NARROW(i32, u32, 16)
WHOLE(i64, u64) NARROW(i64, u64, 8) NARROW(i64, u64, 16) NARROW(i64, u64, 32)
WHOLE(f32, f32)
WHOLE(f64, f64)

#define LOAD_DATA(memory, address, data, bytes) memcpy(in_memory(instance, address), data, bytes)

#define REINTERPRET(name, From, To)          \
  INLINE To name(From from) {                \
    To to;                                   \
    BUILTIN(memcpy)(&to, &from, sizeof to);  \
    return to;                               \
  }
REINTERPRET(f32_reinterpret_i32, u32, f32)
REINTERPRET(i32_reinterpret_f32, f32, u32)
REINTERPRET(f64_reinterpret_i64, u64, f64)
REINTERPRET(i64_reinterpret_f64, f64, u64)

#if defined(__POPCNT__) || defined(__aarch64__)
#define I32_POPCNT(x) ((u32)__builtin_popcount(x))
#define I64_POPCNT(x) ((u64)__builtin_popcountll(x))
#else
/* The set bits of each byte. */
INLINE u32 byte_counts(u32 x) {
  x -= x >> 1 & 0x55555555u;
  x = (x & 0x33333333u) + (x >> 2 & 0x33333333u);
  return (x + (x >> 4)) & 0x0f0f0f0fu;
}
#define I32_POPCNT(x) (byte_counts(x) * 0x01010101u >> 24)
#define I64_POPCNT(x) ((u64)((byte_counts((u32)(x)) + byte_counts((u32)((x) >> 32))) * 0x01010101u >> 24))
#endif
#define I32_CTZ(x) I32_POPCNT(~(x) & ((x) - 1))
#define I64_CTZ(x) I64_POPCNT(~(x) & ((x) - 1))
#define I32_ROTL(x, y) ((x) << ((y) & 31) | (x) >> (-(y) & 31))
#define I32_DIV_S(x, y) ((u32)((s32)(x) / (s32)(y)))
#define I32_REM_S(x, y) ((u32)((s32)(x) % (s32)(y)))
#define DIV_U(x, y) ((x) / (y))
#define REM_U(x, y) ((x) % (y))

#define INFINITY f32_reinterpret_i32(0x7f800000u)
/* Of two equal values, which may be zeros of either sign, the sum has the higher sign. A NaN spreads through it. */
#define FMAX(x, y) ((x) > (y) ? (x) : (y) > (x) ? (y) : (x) == (y) && (x) != 0 ? (x) : (x) + (y))
#define FMIN(x, y) (-FMAX(-(x), -(y)))
#define I32_TRUNC_S_F32(x) ((u32)(s32)(x))
#define I32_TRUNC_S_F64(x) ((u32)(s32)(x))
#define I32_TRUNC_U_F32(x) ((u32)(x))
#define wasm_quiet(x) (x)
#define wasm_quietf(x) (x)
#define wasm_sqrt BUILTIN(sqrt)
#define wasm_sqrtf BUILTIN(sqrtf)

INLINE f32 wasm_fabsf(f32 x) { return f32_reinterpret_i32(i32_reinterpret_f32(x) & 0x7fffffffu); }
INLINE f64 wasm_fabs(f64 x) { return f64_reinterpret_i64(i64_reinterpret_f64(x) << 1 >> 1); }

/* From 2^23 up every float is whole, so adding that much rounds to the nearest, and a tie to the even. */
INLINE f32 wasm_nearbyintf(f32 x) {
  const f32 size = wasm_fabsf(x), raised = size + 8388608.0f, rounded = raised - 8388608.0f;
  if (!(size < 8388608.0f)) return x;
  return f32_reinterpret_i32(i32_reinterpret_f32(rounded) | (i32_reinterpret_f32(x) & 0x80000000u));
}
