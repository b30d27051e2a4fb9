// Whole commands on an input and on one ten times as large.

import { printTable, thousands } from "../common/table.js";
import { DIALECTS, dialectPieces } from "../data/ink-dialects.js";
import type { InkSample } from "../data/ink-sets.js";
import { CAP_MEGABYTES, type CappedRun, runCapped } from "./capped.js";
import { benchInk } from "./ink.js";

export interface Workload {
  command: string;
  /** What `size` counts. */
  unit: string;
  size: number;
  input(size: number): Iterable<string | Uint8Array>;
}

export function* cycle<T>(items: readonly T[], count: number): Generator<T> {
  for (let i = 0; i < count; i++) yield items[i % items.length];
}

async function measure({ command, unit, input }: Workload, size: number): Promise<CappedRun> {
  const run = await runCapped(command.split(" "), size === 0 ? [] : input(size));
  if (run.status !== 0)
    throw new Error(`${command}, ${size} ${unit}: status ${run.status}, ${run.stderr.slice(0, 300)}`);
  return run;
}

export async function printGrowth(title: string, workloads: readonly Workload[]): Promise<void> {
  const rows: string[][] = [];
  for (const workload of workloads) {
    const { command, unit, size } = workload;
    const [none, small, large] = [
      await measure(workload, 0),
      await measure(workload, size),
      await measure(workload, 10 * size),
    ];
    rows.push([
      `\`${command}\``,
      `${thousands(size)} → ${thousands(10 * size)} ${unit}`,
      `${small.seconds.toFixed(2)} → ${large.seconds.toFixed(2)}`,
      `${((large.seconds - none.seconds) / (small.seconds - none.seconds)).toFixed(1)}×`,
      `${small.megabytes.toFixed(0)} → ${large.megabytes.toFixed(0)}`,
    ]);
  }
  printTable(
    `${title}, under a cap of ${CAP_MEGABYTES} MB`,
    ["Command", "Input", "Processor, s", "Less start-up", "Peak MB"],
    rows,
  );
}

/** Characters side by side, each in a box of 100. */
function lineOf(samples: readonly InkSample[], count: number): number[][][] {
  return [...cycle(samples, count)].flatMap(({ strokes }, i) => {
    const [xs, ys] = [0, 1].map((axis) => strokes.flat().map((point) => point[axis]));
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const scale = 100 / Math.max(Math.max(...xs) - left, Math.max(...ys) - top, 1);
    return strokes.map((stroke) => stroke.map(([x, y]) => [120 * i + (x - left) * scale, (y - top) * scale]));
  });
}

const spiral = (points: number): InkSample => ({
  label: "十",
  strokes: [
    Array.from({ length: points }, (_, i) => [
      Math.round(5e3 + (i / points) * 5e3 * Math.cos((20 * i) / points)),
      Math.round(5e3 + (i / points) * 5e3 * Math.sin((20 * i) / points)),
    ]),
  ],
});

export async function run(): Promise<void> {
  const { samples } = benchInk("zh-casual");
  const sentence = "头发还没干，他就用这个软件下载了微博客户端。";
  const positions = [...sentence].map((text) =>
    [text, ..."己已天夭"].map((each, i) => ({ text: each, score: 0.5 ** (i + 1) })),
  );
  await printGrowth("Ten times the input", [
    {
      command: "recognize --lang zh",
      unit: "samples",
      size: 1000,
      input: (size) => dialectPieces(DIALECTS["JSON Lines"], cycle(samples, size)),
    },
    {
      command: "recognize --lang zh",
      unit: "points in each of 20 samples",
      size: 10_000,
      input: (size) => dialectPieces(DIALECTS["JSON Lines"], cycle([spiral(size)], 20)),
    },
    {
      command: "recognize --lang zh --line",
      unit: "characters in a line",
      size: 50,
      input: (size) => [JSON.stringify({ strokes: lineOf(samples, size) })],
    },
    ...["Office InkML", "Tegaki", "Zinnia", "UNIPEN"].map(
      (name): Workload => ({
        command: "ink",
        unit: `points in a sample, ${name}`,
        size: name === "Tegaki" ? 10_000 : 100_000,
        input: (size) => dialectPieces(DIALECTS[name], [spiral(size)]),
      }),
    ),
    {
      command: "correct --lang zh",
      unit: "positions in a lattice",
      size: 10_000,
      input: (size) => [JSON.stringify({ positions: [...cycle(positions, size)] })],
    },
    {
      command: "convert --to zh-TW",
      unit: "characters",
      size: 500_000,
      input: (size) => cycle([sentence], size / sentence.length),
    },
  ]);
}
