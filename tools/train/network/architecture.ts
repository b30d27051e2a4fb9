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

type Pair = [rows: number, columns: number];

/** A layer of a scene pack's networks. */
export interface GridConvolution {
  outputs: number;
  kernel: Pair;
  stride: Pair;
  padding: Pair;
}

/** Convolutions from `outputs/kernel/stride/padding` for each. A number may be two, for rows and columns, as in `4x3`. */
export const gridConvolutions = (layers: string): GridConvolution[] =>
  layers.split(" ").map((layer) => {
    const [[outputs], kernel, stride, padding] = layer.split("/").map((sizes): Pair => {
      const [rows, columns = rows] = sizes.split("x").map(Number);
      return [rows, columns];
    });
    return { outputs, kernel, stride, padding };
  });
