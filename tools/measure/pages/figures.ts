// What stands among a page's text: photographs, charts and tables.

import type { Random } from "../../common/random.js";
import type { Frame, Sheet, Style } from "./sheet.js";

/** Overlapping patches of every size and tone. */
export function drawPhotograph(sheet: Sheet, frame: Frame, random: Random): void {
  const [left, top, width, height] = frame;
  const { context } = sheet;
  context.save();
  context.beginPath();
  context.rect(...frame);
  context.clip();
  sheet.fill(frame, "#789");
  for (let i = 0; i < 900; i++) {
    const radius = (width * random.next()) / (2 + i / 9);
    context.fillStyle = `hsla(${random.below(220)}, 35%, ${random.between(5, 85)}%, 0.65)`;
    context.beginPath();
    const [x, y] = [left + width * random.next(), top + height * random.next()];
    context.ellipse(x, y, radius, radius * random.between(0.2, 1), random.between(0, Math.PI), 0, 2 * Math.PI);
    context.fill();
  }
  context.restore();
}

/** Turns the tones in a frame into black dots on a screen at 45°, `pitch` pixels apart, as a press prints them. */
export function screenTones(sheet: Sheet, frame: Frame, pitch: number): void {
  const image = sheet.context.getImageData(...frame);
  const { data, width } = image;
  const wave = (distance: number) => Math.cos((Math.SQRT2 * Math.PI * distance) / pitch);
  for (let at = 0; at < data.length; at += 4) {
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    const level = 128 + 64 * (wave(x + y) + wave(x - y));
    data.fill(140 + 3 * (data[at + 1] - level), at, at + 3);
  }
  sheet.context.putImageData(image, frame[0], frame[1]);
}

/** Two axes, hollow bars and a line. */
export function drawChart(sheet: Sheet, [left, top, width, height]: Frame, random: Random): void {
  const bars = 7;
  const pitch = width / bars;
  sheet.fill([left, top, 2, height]);
  sheet.fill([left, top + height, width, 2]);
  const { context } = sheet;
  const heights = Array.from({ length: bars }, () => height * random.between(0.2, 0.75));
  for (const [i, bar] of heights.entries())
    sheet.outline([left + (i + 0.25) * pitch, top + height - bar, pitch / 2, bar], 2);
  context.beginPath();
  for (const [i, bar] of heights.entries()) context.lineTo(left + (i + 0.5) * pitch, top + 0.8 * height - bar);
  context.stroke();
}

/** Writes cells row by row in a grid of rules, or between three rules across. */
export function drawTable(sheet: Sheet, rows: string[][], frame: Frame, style: Style, isGrid: boolean): void {
  const [left, top, width, height] = frame;
  const [across, down] = [width / rows[0].length, height / rows.length];
  rows.forEach((cells, row) => {
    cells.forEach((cell, column) => {
      const [x, y] = [left + column * across, top + row * down];
      if (isGrid) sheet.outline([x, y, across, down], 1.5);
      sheet.write(cell, x + (across - sheet.measure(cell, style)) / 2, y + (down - style.size) / 2, style);
    });
  });
  if (!isGrid) for (const y of [top, top + down, top + height]) sheet.fill([left, y, width, 2]);
}
