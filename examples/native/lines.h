/* Lines of text, where a device has its digitiser and its screen. */

#include "hanpen.h"

enum { END_OF_INK = -1, UNREADABLE_INK = -2 };

/* Reads the next {"strokes": [[[x, y], ...], ...]} from a file. Returns its number of points, or one of the above. */
int read_ink(int file, hanpen_point *ink, int max_points);

/* Prints each candidate and its score, on one line. */
void print_candidates(const hanpen *pen, const hanpen_candidate *candidates, int count);
