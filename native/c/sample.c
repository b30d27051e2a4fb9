/* Ink as a profile keeps it. It is rounded and thinned exactly as in host/pen/learning/sample.ts, which says why. */

enum { STROKE_STEPS = 200, REACH = 16000, LONGEST_RUN = 64 };
#define TOLERANCE 0.8

typedef struct {
  f64 x, y;
} Vector;

typedef struct {
  const hanpen_point *ink;
  hanpen_point origin;
  f64 unit;
} Grid;

static size_t stroke_end(const hanpen_point *ink, size_t points, size_t start) {
  while (++start < points && !ink[start].starts_stroke) continue;
  return start;
}

static f64 longer_side(const hanpen_point *ink, size_t start, size_t end) {
  hanpen_point low = ink[start], high = low;
  for (size_t i = start; i < end; i++) {
    low.x = FMIN(low.x, ink[i].x);
    low.y = FMIN(low.y, ink[i].y);
    high.x = FMAX(high.x, ink[i].x);
    high.y = FMAX(high.y, ink[i].y);
  }
  const f64 width = (f64)high.x - (f64)low.x, height = (f64)high.y - (f64)low.y;
  return FMAX(width, height);
}

static Grid fit_grid(const hanpen_point *ink, size_t points) {
  Grid grid = {ink, ink[0], 0};
  for (size_t start = 0, end; start < points; start = end) {
    end = stroke_end(ink, points, start);
    const f64 side = longer_side(ink, start, end);
    if (side > grid.unit) grid = (Grid){ink, ink[start], side};
  }
  if (grid.unit == 0) grid.unit = longer_side(ink, 0, points);
  if (grid.unit == 0) grid.unit = 1;
  return grid;
}

static f64 clamp(f64 value, f64 low, f64 high) { return value < low ? low : value > high ? high : value; }

static Vector on_grid(const Grid *grid, size_t point) {
  const f64 x = (f64)grid->ink[point].x - (f64)grid->origin.x, y = (f64)grid->ink[point].y - (f64)grid->origin.y;
  return (Vector){clamp(x / grid->unit * STROKE_STEPS, -REACH, REACH), clamp(y / grid->unit * STROKE_STEPS, -REACH, REACH)};
}

static bool is_straight(const Grid *grid, size_t from, size_t to) {
  const Vector first = on_grid(grid, from), last = on_grid(grid, to), chord = {last.x - first.x, last.y - first.y};
  const f64 square = chord.x * chord.x + chord.y * chord.y;
  for (size_t point = from + 1; point < to; point++) {
    const Vector place = on_grid(grid, point);
    const f64 x = place.x - first.x, y = place.y - first.y;
    const f64 share = clamp((x * chord.x + y * chord.y) / (square > 0 ? square : 1), 0, 1);
    const Vector gap = {x - share * chord.x, y - share * chord.y};
    if (gap.x * gap.x + gap.y * gap.y > TOLERANCE * TOLERANCE) return false;
  }
  return true;
}

static u32 zigzag(s32 value) { return value < 0 ? 2 * (u32)-value - 1 : 2 * (u32)value; }

/* Appends the step from `last` to a coordinate, whose halves round up. */
static void append_step(Profile *profile, f64 coordinate, s32 *last) {
  s32 rounded = (s32)coordinate;
  rounded += (coordinate - rounded >= 0.5) - (coordinate - rounded < -0.5);
  insert_number(profile, profile->length, zigzag(rounded - *last));
  *last = rounded;
}

/* Appends finite ink of at least one point as a sample. Returns false if it has too many corners. */
static bool append_sample(Profile *profile, const hanpen_point *ink, size_t points) {
  const Grid grid = fit_grid(ink, points);
  const size_t sample_at = profile->length;
  u32 strokes = 0, corners = 0;
  s32 last_x = 0, last_y = 0;
  for (size_t start = 0, end; start < points; start = end, strokes++) {
    end = stroke_end(ink, points, start);
    const size_t stroke_at = profile->length;
    s32 kept = 0;
    for (size_t from = start, to = start; to < end; to++) {
      if (to > start && to + 1 < end && to - from < LONGEST_RUN && is_straight(&grid, from, to + 1)) continue;
      if (++corners > MAX_SAMPLE_POINTS) return false;
      const Vector corner = on_grid(&grid, to);
      append_step(profile, corner.x, &last_x);
      append_step(profile, corner.y, &last_y);
      kept++;
      from = to;
    }
    insert_number(profile, stroke_at, zigzag(kept));
  }
  insert_number(profile, sample_at, strokes + 2 * corners);
  return true;
}
