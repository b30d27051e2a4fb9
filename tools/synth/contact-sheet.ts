import { last, type Polyline, toUnitBox } from "../data/shapes/geometry.js";

const CELL = 96;
const CAPTION = 20;

const escapeXml = (text: string): string =>
  text.replace(/[<>&"]|\p{Cc}/gu, (c) => `&#${c < " " ? 0xfffd : c.charCodeAt(0)};`);

function drawCell(strokes: Polyline[], caption: string): string {
  const lines = toUnitBox(strokes.filter((stroke) => stroke.length > 0)).map((line, i, all) => {
    // The last point is repeated so that a tap shows.
    const points = [...line, last(line)].map((point) => point.map((value) => (value * CELL).toFixed(1)).join(","));
    return `<polyline points="${points.join(" ")}" stroke="hsl(${Math.round(220 + (140 * i) / all.length)},70%,35%)"/>`;
  });
  return `${lines.join("")}<text x="${CELL / 2}" y="${CELL + 12}">${escapeXml(caption)}</text>`;
}

/** An SVG page of captioned samples. Strokes run from blue to red in the order of writing. */
export function contactSheet(samples: readonly { strokes: Polyline[]; caption: string }[], columns = 14): string {
  const cells = samples.map(({ strokes, caption }, i) => {
    const [x, y] = [(i % columns) * CELL, Math.floor(i / columns) * (CELL + CAPTION)];
    return `<g transform="translate(${x} ${y})">${drawCell(strokes, caption)}</g>`;
  });
  const height = Math.max(1, Math.ceil(samples.length / columns)) * (CELL + CAPTION);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${columns * CELL}" height="${height}">`,
    "<style>polyline{fill:none;stroke-width:1.6;stroke-linecap:round;stroke-linejoin:round}",
    "text{font:14px sans-serif;text-anchor:middle}</style>",
    '<rect width="100%" height="100%" fill="white"/>',
    ...cells,
    "</svg>\n",
  ].join("\n");
}
