import { DIMENSIONS } from "../../../host/pen/kernel.js";

export const BATCH = 256;

/** The pen network's shape in a Plan. The print network narrows it. */
export const ARCHITECTURE = {
  convolutions: [
    { outputs: 64, kernel: 4, stride: 2 },
    { outputs: 64, kernel: 3, stride: 1 },
    { outputs: 96, kernel: 3, stride: 2 },
    { outputs: 96, kernel: 3, stride: 1 },
  ],
  dimensions: DIMENSIONS,
  batch: BATCH,
};
