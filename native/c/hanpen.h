/* hanpen: reads one handwritten Chinese, Japanese or Korean character. MIT licence. The manual is docs/native.md.
 *
 * The library allocates nothing and has no global state. A handle serves one thread at a time. A call that returns an
 * int gives a count or HANPEN_OK, or else a negative status. Texts are UTF-8 in NFC, and end with a zero.
 */

#ifndef HANPEN_H
#define HANPEN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Those above -32 are the WASM module's. */
enum hanpen_status {
  HANPEN_OK = 0,
  HANPEN_NOT_A_PACK = -1,
  HANPEN_NEWER_FORMAT = -2,
  HANPEN_WRONG_LENGTH = -3,
  HANPEN_WRONG_CHECKSUM = -4,
  HANPEN_BAD_SECTION_TABLE = -5,
  HANPEN_BAD_NETWORK = -6,
  HANPEN_BAD_PROTOTYPES = -7,
  HANPEN_BAD_RADICALS = -8,
  HANPEN_NO_SUCH_METHOD = -10,
  HANPEN_BAD_INK = -11,
  HANPEN_OUT_OF_MEMORY = -12,
  HANPEN_BAD_CHARACTERS = -13,
  HANPEN_BAD_TEXT = -14,
  HANPEN_BAD_BIGRAMS = -15,
  HANPEN_BAD_PROFILE = -32,
  HANPEN_PROFILE_FULL = -33
};

/* Enough memory for any bundled tiny pack, and for any bundled pen pack at all, with ink of 1,000 points. */
#define HANPEN_TINY_MEMORY (104ul * 1024)
#define HANPEN_FULL_MEMORY (1024ul * 1024)
/* What to add in order to keep this many taught or accepted samples. */
#define HANPEN_LEARNING_MEMORY(samples) (33024ul + 288ul * ((samples) + 1))

#define HANPEN_MAX_CANDIDATES 400
/* Room for the longest text that can be taught, 64 code points, and its zero. */
#define HANPEN_TEXT_BYTES 257

typedef struct hanpen hanpen;

/* In any unit and from any origin, with Y downward. */
typedef struct {
  float x, y;
  /* Not 0 where the pen has just come down. */
  uint8_t starts_stroke;
} hanpen_point;

typedef struct {
  /* A code point or, from 0x110000 up, a taught text of several. hanpen_text spells either. */
  uint32_t label;
  /* From 0 to 1. */
  float score;
} hanpen_candidate;

/* Checks a pen or radical pack, and sets *pen to a handle that lies in `memory`, or to NULL.
 * The pack is read where it lies and never written, so it may be in flash and shared between handles. Neither it nor
 * the memory need be aligned; both must stay while the handle is used. There is nothing to close. */
int hanpen_open(hanpen **pen, const void *pack, size_t pack_bytes, void *memory, size_t memory_bytes);

/* The least memory that would hold this handle, with its pack's work space and its samples. */
size_t hanpen_memory_used(hanpen *pen);

/* Writes up to `top` candidates, best first, and returns their number. Ink without a point has none. */
int hanpen_recognize(hanpen *pen, const hanpen_point *ink, size_t points, hanpen_candidate *candidates, size_t top);

/* The same for a character that is not finished. It needs radical models, which tiny packs lack. */
int hanpen_complete(hanpen *pen, const hanpen_point *ink, size_t points, hanpen_candidate *candidates, size_t top);

/* Spells a candidate's label, and returns the text's length in bytes. */
int hanpen_text(const hanpen *pen, uint32_t label, char text[HANPEN_TEXT_BYTES]);

/* Allows these characters alone, or all for NULL. Call it again after teaching a text that is not in the pack. */
int hanpen_only(hanpen *pen, const char *characters);

/* Weakens the favour shown to common characters: 1 leaves it as the pack has it, and 0 takes it away. */
void hanpen_set_prior_scale(hanpen *pen, float scale);

/* Sets the character before the next ink: '\n' at the start of a text, or 0 for no context. It needs bigrams. */
int hanpen_set_context(hanpen *pen, uint32_t previous);

/* Writes up to `top` characters that are likely to follow the context, best first, and returns their number. */
int hanpen_suggest(hanpen *pen, hanpen_candidate *candidates, size_t top);

/* Replaces all that was taught by the profile in the first `length` bytes of a buffer; by an empty one if that is 0.
 * A profile that is refused changes nothing, unless it was read into the buffer in use: then none is in use.
 * The buffer must stay, and learning edits it within `capacity` bytes. With a capacity of 0 it is never written.
 * Profiles are those of the JavaScript library: docs/pack-format.md. */
int hanpen_use_profile(hanpen *pen, void *buffer, size_t length, size_t capacity);

/* How many bytes of that buffer are the profile now. Store them to keep it. */
size_t hanpen_profile_length(const hanpen *pen);

/* Teaches that this ink is `text`: a character as its owner writes it, or any new symbol. A failure changes nothing. */
int hanpen_learn(hanpen *pen, const hanpen_point *ink, size_t points, const char *text);

/* Notes that the owner let this ink stand as `text`, which shows their habits. */
int hanpen_accept(hanpen *pen, const hanpen_point *ink, size_t points, const char *text);

/* Drops the samples of a text, or of all for NULL. Returns 1 if there were any, and 0 if not. */
int hanpen_forget(hanpen *pen, const char *text);

/* A status in English. */
const char *hanpen_describe(int status);

#ifdef __cplusplus
}
#endif

#endif
