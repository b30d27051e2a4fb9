import { expect, test } from "vitest";
import { resample } from "../../../../host/node/image/resample.js";
import { paint } from "./encode.js";

test("stretching interpolates between the centres of pixels", () => {
  const stored = paint(1, 2, (_, y) => [200 * y, 7, 0, 255]);
  expect(resample({ ...stored, pixelHeight: 2 })).toEqual(paint(1, 4, (_, y) => [[0, 50, 150, 200][y], 7, 0, 255]));
});

test("a 108-megapixel photo is halved, each four pixels to their mean", () => {
  const [width, height] = [12_000, 9000];
  const data = new Uint8ClampedArray(4 * width * height);
  data.set([200, 40, 0, 255], data.length - 4);
  data.set([100, 40, 0, 253], data.length - 4 * width - 8);
  const halved = resample({ data, width, height });
  expect([halved.width, halved.height]).toEqual([6000, 4500]);
  expect([...halved.data.subarray(-8)]).toEqual([0, 0, 0, 0, 75, 20, 0, 127]);
});
