/** Ink coverage from 0 to 255, row by row. */
export interface Raster {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

export const blankRaster = (width: number, height: number): Raster => ({
  width,
  height,
  data: new Uint8ClampedArray(width * height),
});

/** Mirrors about the main diagonal. */
export function transposed({ width, height, data }: Raster): Raster {
  const result = blankRaster(height, width);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) result.data[x * height + y] = data[y * width + x];
  return result;
}

export function upsideDown({ width, height, data }: Raster): Raster {
  const result = blankRaster(width, height);
  for (let y = 0; y < height; y++) result.data.set(data.subarray(y * width, (y + 1) * width), (height - 1 - y) * width);
  return result;
}

/** The coverage between pixels, whose centres lie at whole numbers; 0 outside. */
export function coverageAt({ width, height, data }: Raster, x: number, y: number): number {
  if (x <= -1 || y <= -1 || x >= width || y >= height) return 0;
  const column = ((x + 1) | 0) - 1;
  const row = ((y + 1) | 0) - 1;
  const at = row * width + column;
  const right = column + 1 < width ? x - column : 0;
  const left = column >= 0 ? 1 - x + column : 0;
  const upper = row < 0 ? 0 : (left && data[at] * left) + (right && data[at + 1] * right);
  const lower = row + 1 >= height ? 0 : (left && data[at + width] * left) + (right && data[at + width + 1] * right);
  return upper + (lower - upper) * (y - row);
}

/** Shrinks the columns by `scale`, at most 1, averaging over the area that each new pixel covers. */
function shrinkAndTranspose({ width, height, data }: Raster, scale: number): Raster {
  const result = blankRaster(Math.ceil(height * scale), width);
  const sums = new Float32Array(width);
  for (let row = 0; row < result.width; row++) {
    const [top, bottom] = [row / scale, Math.min(height, (row + 1) / scale)];
    sums.fill(0);
    for (let y = Math.floor(top); y < bottom; y++) {
      const share = scale * (Math.min(y + 1, bottom) - Math.max(y, top));
      for (let x = 0, at = y * width; x < width; x++, at++) sums[x] += share * data[at];
    }
    for (let x = 0; x < width; x++) result.data[x * result.width + row] = sums[x];
  }
  return result;
}

export const shrunk = (raster: Raster, scale: number): Raster =>
  scale === 1 ? raster : shrinkAndTranspose(shrinkAndTranspose(raster, scale), scale);
