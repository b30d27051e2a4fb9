/* driver PACK MEMORY CAPACITY: makes the calls that standard input names, and prints a line for each. See drivers.ts.
 * The pack is read-only, the memory is dirty, neither is aligned, and every buffer ends at a page that traps. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "hanpen.h"

enum { TOP = 10, MAX_BYTES = 1 << 22 };

static hanpen *pen;
static hanpen_point ink[100001];
static hanpen_candidate candidates[TOP];
static char bytes[MAX_BYTES];
static size_t length;

static char *guarded(size_t size) {
  const size_t page = (size_t)getpagesize(), whole = (size + page - 1) / page * page;
  char *start = mmap(NULL, whole + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED || mprotect(start + whole, page, PROT_NONE) != 0) abort();
  return memset(start + whole - size, 0xa5, size);
}

static char *read_only(const char *from, size_t size) {
  char *copy = memcpy(guarded(size + 1), from, size);
  const size_t before = (size_t)copy % (size_t)getpagesize();
  if (mprotect(copy - before, before + size, PROT_READ) != 0) abort();
  return copy;
}

static double number(void) {
  double value;
  if (scanf("%lf", &value) != 1) abort();
  return value;
}

static const char *next_bytes(void) {
  const double count = number();
  for (length = 0; (double)length < count; length++) bytes[length] = (char)(int)number();
  bytes[length] = 0;
  return count < 0 ? NULL : bytes;
}

static size_t next_ink(void) {
  size_t points = 0;
  for (int strokes = (int)number(); strokes > 0; strokes--) {
    for (int count = (int)number(), i = 0; i < count; i++, points++) {
      ink[points].x = (float)number();
      ink[points].y = (float)number();
      ink[points].starts_stroke = i == 0;
    }
  }
  return points;
}

static void print_candidates(int count) {
  if (count < 0) return (void)printf("%d\n", count);
  putchar('[');
  for (int i = 0; i < count; i++) {
    char text[HANPEN_TEXT_BYTES];
    printf("%s[%.17g", i > 0 ? "," : "", (double)candidates[i].score);
    for (int at = 0, end = hanpen_text(pen, candidates[i].label, text); at < end; at++) printf(",%u", text[at] & 255u);
    putchar(']');
  }
  puts("]");
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const size_t memory_bytes = strtoul(argv[2], NULL, 10), capacity = strtoul(argv[3], NULL, 10);
  length = fread(bytes, 1, sizeof bytes, fopen(argv[1], "rb"));
  int status = hanpen_open(&pen, read_only(bytes, length), length, guarded(memory_bytes), memory_bytes);
  if (status != HANPEN_OK) {
    /* Leaving input unread would break the writer's pipe. */
    while (getchar() != EOF) continue;
    return printf("%d\n", status), pen != NULL;
  }
  char *profile = guarded(capacity), call[16];
  hanpen_use_profile(pen, profile, 0, capacity);
#define IS(name) (strcmp(call, name) == 0)
  while (scanf("%15s", call) == 1) {
    if (IS("recognize")) print_candidates(hanpen_recognize(pen, ink, next_ink(), candidates, TOP));
    else if (IS("complete")) print_candidates(hanpen_complete(pen, ink, next_ink(), candidates, TOP));
    else if (IS("suggest")) print_candidates(hanpen_suggest(pen, candidates, TOP));
    else if (IS("only")) printf("%d\n", hanpen_only(pen, next_bytes()));
    else if (IS("forget")) printf("%d\n", hanpen_forget(pen, next_bytes()));
    else if (IS("context")) printf("%d\n", hanpen_set_context(pen, (uint32_t)number()));
    else if (IS("prior")) hanpen_set_prior_scale(pen, (float)number()), puts("0");
    else if (IS("used")) printf("%zu\n", hanpen_memory_used(pen));
    else if (IS("learn") || IS("accept")) {
      const size_t points = next_ink();
      printf("%d\n", (IS("learn") ? hanpen_learn : hanpen_accept)(pen, ink, points, next_bytes()));
    } else if (IS("import")) {
      next_bytes();
      char *buffer = capacity > 0 ? memcpy(guarded(capacity), bytes, length) : read_only(bytes, length);
      status = hanpen_use_profile(pen, buffer, length, capacity);
      if (status == HANPEN_OK) profile = buffer;
      printf("%d\n", status);
    } else if (IS("overwrite")) {
      next_bytes();
      printf("%d\n", hanpen_use_profile(pen, memcpy(profile, bytes, length), length, capacity));
    } else if (IS("export")) {
      for (size_t at = 0; at < hanpen_profile_length(pen); at++) printf("%c%u", at > 0 ? ',' : '[', profile[at] & 255u);
      puts("]");
    } else return 2;
  }
  return 0;
}
