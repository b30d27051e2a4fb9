// A page to set type on, which remembers what it says.

import { type Canvas, createCanvas, type SKRSContext2D } from "@napi-rs/canvas";
import type { Pixels } from "../../../host/print/image.js";
import { SMALL_KANA } from "../../data/shapes/character-sets.js";
import { registerFont } from "../../train/print/typefaces.js";

export interface Style {
  /** A name from fonts.ts. */
  font: string;
  /** The em, in pixels. */
  size: number;
  colour?: string;
  vertical?: boolean;
  /** From line to line, in ems. */
  leading?: number;
  /** Added after each character, in ems. */
  tracking?: number;
}

export type Frame = [left: number, top: number, width: number, height: number];

const LEADING = 1.6;
/** How far the em square reaches above the baseline. */
const ASCENT = 0.88;
const TURNED = /[「」『』（）〈〉《》【】〔〕ー—―…～〜!-~]/;
const CORNERED = "、。，";
/** No line starts with these. */
const CLOSING = /^[、。，．,.」』）》！？：；]/;

/** A line may break between any two of these. */
const unbreakable = (text: string): string[] => text.match(/[A-Za-z0-9]{1,14}|./gu) ?? [];

export const pixelsOf = (canvas: Canvas): Pixels => ({
  width: canvas.width,
  height: canvas.height,
  data: canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
});

export class Sheet {
  readonly canvas: Canvas;
  readonly context: SKRSContext2D;
  /** In the order in which they were written, which is taken as the reading order. */
  readonly lines: string[] = [];

  constructor(width: number, height: number, paper = "white") {
    this.canvas = createCanvas(width, height);
    this.context = this.canvas.getContext("2d");
    this.fill([0, 0, width, height], paper);
  }

  get text(): string {
    return this.lines.join("\n");
  }

  fill(frame: Frame, colour = "black"): void {
    this.context.fillStyle = colour;
    this.context.fillRect(...frame);
  }

  outline(frame: Frame, thickness: number): void {
    this.context.strokeStyle = "black";
    this.context.lineWidth = thickness;
    this.context.strokeRect(...frame);
  }

  /** The length of a text along its line. */
  measure(text: string, { font, size, tracking = 0 }: Style): number {
    this.context.font = `${size}px ${registerFont(font)}`;
    return this.context.measureText(text).width + tracking * size * text.length;
  }

  /** Draws what is no part of the page's text, such as furigana. (x, y) is the top left of the first em square. */
  draw(text: string, x: number, y: number, style: Style): void {
    this.context.fillStyle = style.colour ?? "black";
    let pen = 0;
    for (const character of text) {
      const advance = this.measure(character, style);
      if (style.vertical) this.drawInColumn(character, x, y + pen, style.size);
      else this.context.fillText(character, x + pen, y + ASCENT * style.size);
      pen += advance;
    }
  }

  /** Writes lines from the top left of the first em square on: downward, or leftward if they are vertical. */
  write(text: string, x: number, y: number, style: Style): void {
    const pitch = (style.leading ?? LEADING) * style.size;
    text.split("\n").forEach((line, i) => {
      if (style.vertical) this.draw(line, x - i * pitch, y, style);
      else this.draw(line, x, y + i * pitch, style);
      if (line.trim() !== "") this.lines.push(line.trim());
    });
  }

  /** Fills a frame with indented paragraphs. Returns its lines. */
  flow(nextParagraph: () => string, [left, top, width, height]: Frame, style: Style): string[] {
    const [length, depth] = style.vertical ? [height, width] : [width, height];
    const count = 1 + Math.floor((depth / style.size - 1) / (style.leading ?? LEADING));
    const lines: string[] = [];
    while (lines.length < count) lines.push(...this.breakLines(`\u3000${nextParagraph()}`, length, style));
    lines.length = count;
    this.write(lines.join("\n"), style.vertical ? left + width - style.size : left, top, style);
    return lines;
  }

  private breakLines(paragraph: string, length: number, style: Style): string[] {
    const lines = [""];
    let used = 0;
    for (const piece of unbreakable(paragraph)) {
      const advance = this.measure(piece, style);
      if (used + advance > length + 0.5 && !(CLOSING.test(piece) && used <= length + 0.5)) {
        if (piece === " ") continue;
        lines.push("");
        used = 0;
      }
      lines[lines.length - 1] += piece;
      used += advance;
    }
    return lines;
  }

  private drawInColumn(character: string, x: number, y: number, size: number): void {
    const { context } = this;
    context.save();
    context.translate(x, y);
    if (TURNED.test(character)) context.transform(0, 1, -1, 0, size, 0);
    else if (SMALL_KANA.includes(character)) context.translate(0.1 * size, -0.1 * size);
    // Taiwan's marks stand in the middle of their square either way.
    else if (CORNERED.includes(character) && context.measureText(character).actualBoundingBoxRight < 0.45 * size) {
      context.translate(0.6 * size, -0.6 * size);
    }
    context.fillText(character, 0, ASCENT * size);
    context.restore();
  }
}
