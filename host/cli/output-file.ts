import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { badOption, HanpenError } from "../core/errors.js";
import { describeFileError, findStats } from "../node/file-errors.js";
import { print } from "./output.js";

type Write = (text: string) => void | Promise<void>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `work` with a draft that is removed afterwards, even if a signal ends the command. */
async function withDraft(draft: string, work: () => Promise<void>): Promise<void> {
  const stop = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    await work();
  } finally {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

/**
 * Streams output to a file, or to standard output for `-` or none. The file is always the old one or the whole new
 * one, and stays the old one if `work` returns false.
 */
export async function writeOutput(
  path: string | undefined,
  inputs: readonly string[],
  work: (write: Write) => Promise<boolean>,
): Promise<void> {
  if (!path || path === "-") return void (await work(print));
  const attempt = <T>(step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw new HanpenError("write-failed", `cannot write ${path}: ${describeFileError(error)}`);
    }
  };
  const fill = async (name: string, mode: number | undefined, finish: (descriptor: number) => void): Promise<void> => {
    const descriptor = attempt(() => openSync(name, "w", mode));
    try {
      if (await work((text) => attempt(() => writeFileSync(descriptor, text)))) attempt(() => finish(descriptor));
    } finally {
      closeSync(descriptor);
    }
  };
  const old = findStats(path);
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) return fill(path, undefined, () => {});
  if (old && inputs.map(findStats).some((input) => input?.ino === old.ino && input.dev === old.dev)) {
    throw badOption(`${path} is also an input; write to another file`);
  }
  const target = old ? attempt(() => realpathSync(path)) : path;
  const draft = `${target}.${process.pid}.part`;
  const commit = (descriptor: number): void => {
    fsyncSync(descriptor);
    renameSync(draft, target);
  };
  await withDraft(draft, () => fill(draft, old?.mode, commit));
}
