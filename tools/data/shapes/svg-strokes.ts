import svgpath from "svgpath";
import { between, last, type Polyline, simplify, type Vertex } from "./geometry.js";
import { range } from "./shape.js";

const CURVE_PIECES = 6;

/** De Casteljau's construction, for a curve of any degree. */
function pointOnCurve(controls: Vertex[], t: number): Vertex {
  if (controls.length === 1) return controls[0];
  return pointOnCurve(
    controls.slice(1).map((point, i) => between(controls[i], point, t)),
    t,
  );
}

/** SVG path data as strokes in a unit box; `size` is the side of the path's own box. Each `M` starts a stroke. */
export function strokesOfPath(data: string, size = 100): Polyline[] {
  const strokes: Polyline[] = [];
  svgpath(data)
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...values], _index, x, y) => {
      const numbers = command === "H" ? [values[0], y] : command === "V" ? [x, values[0]] : values;
      const points = range(numbers.length / 2).map((i) => [numbers[2 * i], numbers[2 * i + 1]] as Vertex);
      if (command === "M") strokes.push(points);
      else if (command === "Z") last(strokes).push(last(strokes)[0]);
      else if (points.length === 1) last(strokes).push(points[0]);
      else
        last(strokes).push(...range(CURVE_PIECES, 1).map((i) => pointOnCurve([[x, y], ...points], i / CURVE_PIECES)));
    });
  return strokes.map((stroke) =>
    simplify(
      stroke.map(([x, y]): Vertex => [x / size, y / size]),
      0.004,
    ),
  );
}
