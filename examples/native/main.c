/* recognize PACK < ink.jsonl: a line of candidates and scores for each line of ink. */

#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lines.h"

enum { MAX_POINTS = 100000, TOP = 10 };

static hanpen_point ink[MAX_POINTS];
static char memory[HANPEN_FULL_MEMORY];

int main(int argc, char **argv) {
  if (argc != 2) return fputs("usage: recognize PACK < ink.jsonl\n", stderr), 2;
  struct stat about;
  const int file = open(argv[1], O_RDONLY);
  if (file < 0 || fstat(file, &about) != 0) return perror(argv[1]), 1;
  const void *pack = mmap(NULL, (size_t)about.st_size, PROT_READ, MAP_PRIVATE, file, 0);

  hanpen *pen;
  const int status = hanpen_open(&pen, pack == MAP_FAILED ? NULL : pack, (size_t)about.st_size, memory, sizeof memory);
  if (status != HANPEN_OK) return fprintf(stderr, "%s: %s\n", argv[1], hanpen_describe(status)), 1;

  for (int sample = 1, points; (points = read_ink(STDIN_FILENO, ink, MAX_POINTS)) != END_OF_INK; sample++) {
    if (points < 0) return fprintf(stderr, "sample %d: cannot read its strokes\n", sample), 1;
    hanpen_candidate candidates[TOP];
    const int count = hanpen_recognize(pen, ink, (size_t)points, candidates, TOP);
    if (count < 0) return fprintf(stderr, "sample %d: %s\n", sample, hanpen_describe(count)), 1;
    print_candidates(pen, candidates, count);
  }
  return 0;
}
