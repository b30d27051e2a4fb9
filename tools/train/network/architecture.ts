export interface NetworkShape {
  /** Direction maps, or the steps of the trajectory. */
  input: "maps" | "steps";
  convolutions: { outputs: number; kernel: number; stride: number }[];
  /** A layer of this many weights or more keeps four bits of each, in place of eight. */
  fourBitsFrom?: number;
}

/** Convolutions from `outputs/kernel/stride` for each. */
export const convolutions = (layers: string): NetworkShape["convolutions"] =>
  layers.split(" ").map((layer) => {
    const [outputs, kernel, stride] = layer.split("/").map(Number);
    return { outputs, kernel, stride };
  });
