import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { startProgress } from "../../common/progress.js";
import { installDebianPackages } from "../../data/debian.js";
import type { GridConvolution, NetworkShape } from "./architecture.js";

/** What is learned by pointing embeddings at their classes' centres. */
interface Classes {
  dimensions: number;
  classes: number;
  /** The cosine softmax's scale; 13 by default. */
  scale?: number;
  /** Tells a batch only from its own classes and their nearest, which is faster and sharpens fine pairs. */
  hardNegatives?: boolean;
}

/** The files of torch/ say what each task's batches hold. */
type Task =
  // Several networks learn one space of embeddings, in which theirs can be added up.
  | (Classes & { task?: "embedding"; networks: NetworkShape[]; batch: number })
  | (Classes & { task: "lines"; batch: object } & Record<"trunk" | "finder" | "namer", GridConvolution[]>)
  | { task: "detector"; layers: GridConvolution[]; batch: number; side: number };

/** What torch/descend.py is asked to do. */
export type Plan = Task & {
  steps: number;
  /** The angle, in radians, by which a layer's weights turn in a step at the start. It falls evenly to 0. */
  rate: number;
  seed: number;
  threads: number;
  checkpoint: string;
  /** Where the float networks are written, at every checkpoint. */
  output: string;
};

/** Debian's own Python, which sees python3-torch whatever else is first on the PATH. */
const DEBIAN_PYTHON = "/usr/bin/python3";

/** Runs gradient descent from the last checkpoint. `batchAt` must depend on nothing but the step, counted from 1. */
export async function descend(title: string, plan: Plan, batchAt: (step: number) => Uint8Array): Promise<void> {
  const interpreter = process.env.HANPEN_PYTHON ?? DEBIAN_PYTHON;
  if (interpreter === DEBIAN_PYTHON) installDebianPackages(["python3-torch", "libopenblas0-openmp"]);
  mkdirSync(dirname(plan.checkpoint), { recursive: true });
  const script = fileURLToPath(new URL("torch/descend.py", import.meta.url));
  // Large thresholds keep glibc from returning each batch's buffers to the system.
  const memory = { MALLOC_TRIM_THRESHOLD_: "2000000000", MALLOC_MMAP_THRESHOLD_: "2000000000" };
  const env = { ...process.env, ...memory, OMP_NUM_THREADS: String(plan.threads) };
  const python = spawn(interpreter, [script, JSON.stringify(plan)], { stdio: ["pipe", "pipe", "inherit"], env });
  const closed = once(python, "close");
  // If Python stops early, its exit status says so.
  python.stdin.on("error", () => {});

  function* batches(done: number): Generator<Uint8Array> {
    for (let step = done + 1; step <= plan.steps; step++) yield batchAt(step);
  }

  let progress: ReturnType<typeof startProgress> | undefined;
  let recent: number[] | undefined;
  for await (const line of createInterface(python.stdout)) {
    const [step, ...figures] = line.split(" ").map(Number);
    if (progress) {
      recent = figures.map((figure, i) => 0.95 * (recent?.[i] ?? figure) + 0.05 * figure);
      progress.update(step, {
        note: `loss ${recent[0].toFixed(3)}, ${(100 * recent[1]).toFixed(1)}% right (synthetic)`,
      });
    } else {
      progress = startProgress(title, plan.steps, step);
      Readable.from(batches(step), { highWaterMark: 4 }).pipe(python.stdin);
    }
  }
  progress?.stop();
  const [status] = await closed;
  if (status !== 0) throw new Error(`gradient descent stopped with status ${status}; run again to resume`);
}
