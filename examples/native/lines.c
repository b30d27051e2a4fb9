#include "lines.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* A microcontroller's stdio would need a heap to open a file. Any line end comes as \n. */
static int next_byte(int file) {
  static unsigned char buffer[256];
  static int at, end;
  if (at == end) at = 0, end = (int)read(file, buffer, sizeof buffer);
  const int byte = at < end ? buffer[at++] : EOF;
  return byte == '\r' ? '\n' : byte;
}

/* Reads a number and the , or ] after it. Returns that, or EOF if there is no such number. */
static int read_number(int file, float *value) {
  char digits[40], *end;
  size_t length = 0;
  int byte;
  while ((byte = next_byte(file)) != ',' && byte != ']') {
    if (byte == EOF || length + 1 == sizeof digits) return EOF;
    if (!isspace(byte)) digits[length++] = (char)byte;
  }
  digits[length] = 0;
  *value = (float)strtod(digits, &end);
  return length > 0 && *end == 0 ? byte : EOF;
}

static int read_strokes(int file, hanpen_point *ink, int max_points) {
  int points = 0, depth = 0, is_start = 0;
  for (int byte; (byte = next_byte(file)) != EOF && byte != '\n';) {
    if (byte == ']' && --depth == 0) return points;
    if (byte != '[') continue;
    if (depth < 2) {
      is_start = ++depth == 2;
      continue;
    }
    if (points == max_points || read_number(file, &ink[points].x) != ',') break;
    float time;
    byte = read_number(file, &ink[points].y);
    while (byte == ',') byte = read_number(file, &time);
    if (byte == EOF) break;
    ink[points++].starts_stroke = (uint8_t)is_start;
    is_start = 0;
  }
  return UNREADABLE_INK;
}

int read_ink(int file, hanpen_point *ink, int max_points) {
  static const char KEY[] = "\"strokes\"";
  int is_blank = 1;
  for (size_t matched = 0; matched < sizeof KEY - 1;) {
    const int byte = next_byte(file);
    if (byte == EOF || (byte == '\n' && !is_blank)) return is_blank ? END_OF_INK : UNREADABLE_INK;
    if (!isspace(byte)) is_blank = 0;
    matched = byte == KEY[matched] ? matched + 1 : byte == KEY[0];
  }
  const int points = read_strokes(file, ink, max_points);
  for (int byte = 0; points >= 0 && byte != EOF && byte != '\n';) byte = next_byte(file);
  return points;
}

void print_candidates(const hanpen *pen, const hanpen_candidate *candidates, int count) {
  for (int i = 0; i < count; i++) {
    char text[HANPEN_TEXT_BYTES];
    hanpen_text(pen, candidates[i].label, text);
    /* In whole millionths, which the smallest printf can write. */
    const long score = (long)((double)candidates[i].score * 1e6 + 0.5);
    printf("%s%s %ld.%06ld", i > 0 ? " " : "", text, score / 1000000, score % 1000000);
  }
  putchar('\n');
}
