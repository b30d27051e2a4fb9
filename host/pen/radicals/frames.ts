import type { Kernel } from "../kernel.js";
import type { Frame } from "./models.js";

/** The sub-stroke frames of the ink that the kernel holds. */
export function readFrames(kernel: Kernel): Frame[] {
  const values = new Int16Array(kernel.memory.buffer, kernel.framesAddress(), 6 * kernel.cutFrames());
  const frames: Frame[] = [];
  for (let at = 0; at < values.length; at += 6) {
    frames.push({
      x: values[at],
      y: values[at + 1],
      dx: values[at + 2],
      dy: values[at + 3],
      penUp: values[at + 4] !== 0,
      stroke: values[at + 5],
    });
  }
  return frames;
}
