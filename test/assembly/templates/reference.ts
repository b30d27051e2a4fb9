// Sections 3 and 4 of the paper, written plainly. A matrix is an array of rows of 0 and 1.

const upTo = (count) => [...Array(count).keys()];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const transpose = (matrix) => matrix[0].map((_, x) => matrix.map((row) => row[x]));
const crossings = (line) => line.filter((dot, i) => dot && !line[i - 1]).length;

/** Crops to the ink, and scales to 64 × 64 as docs/images.md says. */
export function toMatrix(bitmap) {
  const cropRows = (rows) => {
    const inked = rows.map((row) => row.includes(1));
    return rows.slice(inked.indexOf(true), inked.lastIndexOf(true) + 1);
  };
  const ink = transpose(cropRows(transpose(cropRows(bitmap))));
  const longer = Math.max(ink.length, ink[0].length);
  const scaleRows = (rows) => {
    const dots = Math.min(64, Math.ceil((96 * rows.length) / longer));
    const under = (dot) => Math.floor(((dot + 0.5) * rows.length) / dots);
    return upTo(64).map((y) => {
      const dot = y - Math.floor((64 - dots) / 2);
      const shown = rows.filter(
        (_, i) => dot >= 0 && dot < dots && (i === under(dot) || (i > under(dot - 1) && i < under(dot))),
      );
      return rows[0].map((_, x) => Number(shown.some((row) => row[x])));
    });
  };
  return transpose(scaleRows(transpose(scaleRows(ink))));
}

export function crossingCodes(rows) {
  const columns = transpose(rows);
  const third = Math.floor(rows.length / 3);
  const bit = (value) => 2 ** Math.min(7, Math.max(0, Math.floor(value)));
  const average = (lines) => {
    const mean = sum(lines.map(crossings)) / lines.length;
    return bit(2 * (mean - 0.25) - 1) | bit(2 * (mean + 0.25) - 1);
  };
  const components = (lines) => bit(crossings(lines.map((line) => line.includes(1))) - 1);
  const parts = [
    columns,
    rows,
    rows.slice(0, third),
    rows.slice(-third),
    columns.slice(-third),
    columns.slice(0, third),
  ];
  return [...parts.map(average), components(rows), components(columns)];
}

/** Table 1's code, a step along the direction, and that step's length in tenths. */
const DIRECTIONS = [
  [0b00010, 0, 1, 10],
  [0b00100, 1, 1, 14],
  [0b01000, 1, 0, 10],
  [0b10000, 1, -1, 14],
];

export function strokeCodes(matrix) {
  const cell = matrix.length / 8;
  const reach = (x, y, dx, dy) => (matrix[y]?.[x] ? 1 + reach(x + dx, y + dy, dx, dy) : 0);
  const run = ([x, y], dx, dy) => reach(x, y, dx, dy) + reach(x, y, -dx, -dy) - 1;
  return upTo(64).map((i) => {
    const dots = upTo(cell * cell).map((j) => [(i % 8) * cell + (j % cell), (i >> 3) * cell + Math.floor(j / cell)]);
    const ink = dots.filter(([x, y]) => matrix[y][x]);
    if (ink.length === 0) return 0b000001;
    if (ink.some((dot) => Math.min(run(dot, 1, 0), run(dot, 0, 1)) > matrix.length / 2)) return 0b100000;
    const intensities = DIRECTIONS.map(([, dx, dy, step]) => step * sum(ink.map((dot) => run(dot, dx, dy))));
    return DIRECTIONS[intensities.indexOf(Math.max(...intensities))][0];
  });
}

/** The ten nearest of `templates`, which come commonest first, as [index, distance]. */
export function nearest(codes, templates) {
  const distance = (template, from, to) =>
    codes.slice(from, to).filter((code, k) => !(code & template[from + k])).length;
  return upTo(templates.length)
    .filter((i) => distance(templates[i], 0, 8) <= 1)
    .map((i) => [i, distance(templates[i], 8, 72)])
    .sort((a, b) => a[1] - b[1] || a[0] - b[0])
    .slice(0, 10);
}
