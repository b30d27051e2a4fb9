// What a scanner or a camera does to a whole page.

import { type Canvas, createCanvas } from "@napi-rs/canvas";
import type { Random } from "../../common/random.js";

export interface Capture {
  /** In degrees, clockwise. The image grows to hold the page. */
  skew?: number;
  /** What shows around the page, and how wide it is, in pixels. */
  surround?: string;
  border?: number;
  /** A radius in pixels. */
  blur?: number;
  /** From 0 to 1: the light that is lost from the top left corner to the bottom right. */
  shade?: number;
  /** A standard deviation, in levels of grey. */
  noise?: number;
  /** Dark specks for each megapixel. */
  specks?: number;
}

function addNoise(canvas: Canvas, deviation: number, random: Random): void {
  const context = canvas.getContext("2d");
  const image = context.getImageData(0, 0, canvas.width, canvas.height);
  for (let at = 0; at < image.data.length; at += 4) {
    const change = random.normal(deviation);
    for (let channel = at; channel < at + 3; channel++) image.data[channel] += change;
  }
  context.putImageData(image, 0, 0);
}

export function capture(page: Canvas, settings: Capture, random: Random): Canvas {
  const { skew = 0, surround = "white", border = 0, blur = 0, shade = 0, noise = 0, specks = 0 } = settings;
  const angle = (skew * Math.PI) / 180;
  const [cosine, sine] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const width = Math.round(page.width * cosine + page.height * sine) + 2 * border;
  const height = Math.round(page.width * sine + page.height * cosine) + 2 * border;
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  context.fillStyle = surround;
  context.fillRect(0, 0, width, height);

  context.save();
  context.translate(width / 2, height / 2);
  context.rotate(angle);
  if (blur > 0) context.filter = `blur(${blur}px)`;
  context.imageSmoothingQuality = "high";
  context.drawImage(page, -page.width / 2, -page.height / 2);
  context.restore();

  context.fillStyle = "#333";
  for (let left = Math.round((specks * width * height) / 1e6); left > 0; left--) {
    context.fillRect(random.below(width), random.below(height), random.between(1, 3), random.between(1, 3));
  }
  const shadow = context.createLinearGradient(0, 0, width, height);
  shadow.addColorStop(0, "rgba(0, 0, 0, 0)");
  shadow.addColorStop(1, `rgba(0, 0, 0, ${shade})`);
  context.fillStyle = shadow;
  context.fillRect(0, 0, width, height);
  if (noise > 0) addNoise(canvas, noise, random);
  return canvas;
}
