import { boxOf, halfSizeOf } from "../../core/box.js";
import type { Sample } from "../sample.js";
import { escapeXml, INK_END, INK_START, toTraceGroup, XML_DECLARATION } from "./inkml.js";

/** In pixels. A cell is square, or wider for a phrase. */
const [INK_SIDE, MARGIN, CAPTION, PAGE_WIDTH] = [160, 20, 24, 1200];
const ROW_HEIGHT = INK_SIDE + 2 * MARGIN + CAPTION;
const NUMBER_DISTANCE = 9;
/** A white outline keeps a number legible where it lies on a stroke. */
const NUMBER_STYLE = 'font-size="11" fill="#c00" stroke="#fff" paint-order="stroke"';
/** In UTF-16 units. The size must come first, so this much is held back; a longer picture gives its height at the end. */
const MAX_HELD_TEXT = 16_000_000;

const rounded = (value: number): number => Math.round(10 * value) / 10;

function drawStroke(points: number[][]): string {
  const path = (points.length > 1 ? points : [points[0], points[0]]).map((point) => point.map(rounded).join(","));
  return `<polyline points="${path.join(" ")}"/>\n`;
}

/** The number stands before the start of the stroke, where the pen came from. */
function drawNumber(points: number[][], number: number): string {
  const [x, y] = points[0];
  const [towardX, towardY] = points.find((point) => Math.hypot(point[0] - x, point[1] - y) > 4) ?? [x + 1, y + 1];
  const away = NUMBER_DISTANCE / Math.hypot(towardX - x, towardY - y);
  return `<text x="${rounded(x - away * (towardX - x))}" y="${rounded(y - away * (towardY - y) + 4)}">${number}</text>\n`;
}

function drawCell({ label, strokes }: Sample): { width: number; drawing: string } {
  const box = boxOf(strokes);
  const [across, down] = halfSizeOf(box);
  const widest = PAGE_WIDTH - 2 * MARGIN;
  // A flat character such as 一 is not a phrase.
  const room = strokes.length > 3 && across > 2 * down ? widest : INK_SIDE;
  const halfPerPixel = Math.max(across / room, down / INK_SIDE) || 1;
  const width = Math.ceil(Math.max(across / halfPerPixel, INK_SIDE)) + 2 * MARGIN;
  const [left, top] = [(width - across / halfPerPixel) / 2, MARGIN + (INK_SIDE - down / halfPerPixel) / 2];
  const placed = strokes.map((stroke) =>
    stroke.map(([x, y]) => [left + (x / 2 - box.left / 2) / halfPerPixel, top + (y / 2 - box.top / 2) / halfPerPixel]),
  );
  const layer = (style: string, draw: (points: number[][], number: number) => string): string =>
    `<g ${style}>\n${placed.map((points, i) => (points.length > 0 ? draw(points, i + 1) : "")).join("")}</g>\n`;
  const ink = layer('fill="none" stroke="#222"', drawStroke) + layer(NUMBER_STYLE, drawNumber);
  const caption =
    label === undefined ? "" : `<text x="${width / 2}" y="${ROW_HEIGHT - 8}">${escapeXml(label)}</text>\n`;
  return {
    width,
    drawing: `<rect width="${width}" height="${ROW_HEIGHT}" fill="#fff" stroke="#ddd" stroke-width="1"/>\n${ink}${caption}`,
  };
}

const opening = (size: string): string =>
  `${XML_DECLARATION}<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="18" ` +
  'text-anchor="middle" stroke-width="3" stroke-linecap="round" stroke-linejoin="round">\n';

/** Rows of samples with their strokes numbered. Each carries its exact ink as InkML, so the picture can be read back. */
export class SvgWriter {
  #held: string | undefined = "";
  #x = 0;
  #y = 0;
  #width = 0;

  write(sample: Sample): string {
    const { width, drawing } = drawCell(sample);
    if (this.#x > 0 && this.#x + width > PAGE_WIDTH) [this.#x, this.#y] = [0, this.#y + ROW_HEIGHT];
    const ink = `<metadata>${INK_START}${toTraceGroup(sample)}${INK_END}</metadata>`;
    const cell = `<g transform="translate(${this.#x} ${this.#y})">\n${drawing}${ink}\n</g>\n`;
    this.#x += width;
    this.#width = Math.max(this.#width, this.#x);
    if (this.#held === undefined) return cell;
    this.#held += cell;
    if (this.#held.length <= MAX_HELD_TEXT) return "";
    const text = opening(`width="${PAGE_WIDTH}"`) + this.#held;
    this.#held = undefined;
    return text;
  }

  end(): string {
    const [width, height] = [this.#width || 1, this.#y + ROW_HEIGHT];
    if (this.#held === undefined) return `<style>svg { height: ${height}px }</style>\n</svg>\n`;
    const cells = this.#held || `<metadata>${INK_START}${INK_END}</metadata>\n`;
    return `${opening(`width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`)}${cells}</svg>\n`;
  }
}
