/* Firmware for a Cortex-M4 with its pack in flash. It reads ink.jsonl from the debugger's or the emulator's folder,
 * prints the candidates of each line, and then what that cost. */

#include <fcntl.h>
#include <stdio.h>

#include "../lines.h"

#ifndef MEMORY_BYTES
#define MEMORY_BYTES HANPEN_TINY_MEMORY
#endif

enum { MAX_POINTS = 1000, TOP = 10, UNTOUCHED = 0x5a };

/* From `hanpen pack embed --symbol pack`. */
extern const unsigned char pack[];
extern const unsigned long pack_length;
/* From picolibc's linker script: the top of the stack, and its bottom. */
extern char __stack[], __heap_end[];

static hanpen_point ink[MAX_POINTS];
static char memory[MEMORY_BYTES];

static volatile struct { uint32_t control, reload, value; } *const SYSTICK = (void *)0xe000e010;
enum { SYSTICK_TOP = 0xffffff, SYSTICK_ON_PROCESSOR_CLOCK = 5 };

static uint32_t ticks_since(uint32_t start) { return (start - SYSTICK->value) & SYSTICK_TOP; }

/* The emulator's clock goes by instructions, so a loop of known length turns ticks into those. */
static uint32_t ticks_of_a_million_instructions(void) {
  uint32_t rounds = 500000, start = SYSTICK->value;
  __asm__ volatile("1: subs %0, #1\n bne 1b" : "+r"(rounds) : : "cc");
  return ticks_since(start);
}

static void mark_stack(void) {
  char *top;
  __asm__("mov %0, sp" : "=r"(top));
  for (volatile char *at = __heap_end; at < top; at++) *at = UNTOUCHED;
}

static int stack_used(void) {
  const char *at = __heap_end;
  while (*at == UNTOUCHED) at++;
  return __stack - at;
}

static int fail(const char *cause) { return puts(cause), 1; }

int main(void) {
  mark_stack();
  SYSTICK->reload = SYSTICK_TOP;
  SYSTICK->control = SYSTICK_ON_PROCESSOR_CLOCK;

  hanpen *pen;
  uint32_t start = SYSTICK->value;
  const int status = hanpen_open(&pen, pack, pack_length, memory, sizeof memory);
  const unsigned long opening = ticks_since(start);
  if (status != HANPEN_OK) return fail(hanpen_describe(status));

  const int file = open("ink.jsonl", O_RDONLY);
  if (file < 0) return fail("cannot open ink.jsonl");
  unsigned long total = 0, slowest = 0;
  for (int points; (points = read_ink(file, ink, MAX_POINTS)) != END_OF_INK;) {
    if (points < 0) return fail("cannot read the strokes of a line");
    hanpen_candidate candidates[TOP];
    start = SYSTICK->value;
    const int count = hanpen_recognize(pen, ink, (size_t)points, candidates, TOP);
    const uint32_t ticks = ticks_since(start);
    if (count < 0) return fail(hanpen_describe(count));
    print_candidates(pen, candidates, count);
    total += ticks;
    if (ticks > slowest) slowest = ticks;
  }
  printf("{\"ticks\": {\"opening\": %lu, \"total\": %lu, \"slowest\": %lu, \"million\": %lu}, ", opening, total, slowest,
         (unsigned long)ticks_of_a_million_instructions());
  printf("\"memory\": %lu, \"stack\": %d}\n", (unsigned long)hanpen_memory_used(pen), stack_used());
  return 0;
}
