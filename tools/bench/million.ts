import { DIALECTS, dialectPieces } from "../data/ink-dialects.js";
import type { InkSample } from "../data/ink-sets.js";
import { cycle, printGrowth, type Workload } from "./growth.js";

const TEN: InkSample = {
  label: "十",
  strokes: [
    [
      [10, 50],
      [50, 49],
      [90, 48],
    ],
    [
      [50, 8],
      [50, 92],
    ],
  ],
};

const streamed = (command: string, name: string): Workload => ({
  command,
  unit: `samples, ${name}`,
  size: 100_000,
  input: (size) => dialectPieces(DIALECTS[name], cycle([TEN], size)),
});

export function run(): Promise<void> {
  const names = ["JSON Lines", "pretty JSON", "InkML", "Tegaki", "Zinnia", "UNIPEN", "CASIA POT"];
  return printGrowth("A million samples through a pipe", [
    ...names.map((name) => streamed("ink", name)),
    // The cheapest recognition, since the network would take minutes.
    streamed("recognize --lang zh --method hmm --only 十", "JSON Lines"),
  ]);
}
