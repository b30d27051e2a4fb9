import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { ROOT } from "../data/paths.js";

export const CAP_MEGABYTES = 512;

/** Linux counts the parent's memory in a child's `maxRSS`, but not in its VmHWM. */
const REPORTER = `
  import { existsSync, readFileSync, writeSync } from "node:fs";
  process.on("exit", () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
    const kilobytes = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS);
    writeSync(3, JSON.stringify({ seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: kilobytes / 1024 }));
  });`;

export interface CappedRun {
  status: number | null;
  stderr: string;
  /** How many lines it printed. */
  lines: number;
  /** Processor time, start-up included. */
  seconds: number;
  /** Peak resident memory. */
  megabytes: number;
}

async function countLines(stream: Readable): Promise<number> {
  let lines = 0;
  for await (const chunk of stream)
    for (let at = chunk.indexOf(0x0a); at >= 0; at = chunk.indexOf(0x0a, at + 1)) lines++;
  return lines;
}

/** Joins small pieces, so that a pipe takes them in few writes. */
function* batched(pieces: Iterable<string | Uint8Array>): Generator<Buffer> {
  let [held, length] = [[] as Uint8Array[], 0];
  for (const piece of pieces) {
    held.push(typeof piece === "string" ? Buffer.from(piece) : piece);
    length += piece.length;
    if (length < 1 << 16) continue;
    yield Buffer.concat(held);
    [held, length] = [[], 0];
  }
  yield Buffer.concat(held);
}

/** Runs the built command with all its writable memory capped: the heap, buffers and WASM alike. */
export async function runCapped(
  commandArguments: readonly string[],
  input: Iterable<string | Uint8Array> = [],
): Promise<CappedRun> {
  const node = [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(REPORTER)}`];
  const child = spawn(
    "sh",
    [
      "-c",
      `ulimit -c 0; ulimit -d ${CAP_MEGABYTES * 1024}; exec "$@"`,
      "sh",
      ...node,
      join(ROOT, "dist/lib/cli.js"),
      ...commandArguments,
    ],
    { stdio: ["pipe", "pipe", "pipe", "pipe"] },
  );
  const [[status], lines, stderr, report] = await Promise.all([
    once(child, "exit"),
    countLines(child.stdout),
    text(child.stderr),
    text(child.stdio[3] as Readable),
    // A command that refuses its input need not read the rest.
    pipeline(Readable.from(batched(input)), child.stdin).catch(() => {}),
  ]);
  return { status, stderr, lines, seconds: Number.NaN, megabytes: Number.NaN, ...JSON.parse(report || "{}") };
}
