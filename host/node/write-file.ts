import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { HanpenError } from "../core/errors.js";
import { describeFileError } from "./file-errors.js";

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Drafts of writers that were killed would otherwise fill a small disk. */
function removeAbandonedDrafts(path: string): void {
  for (const name of fs.readdirSync(dirname(path))) {
    const [, target, processId] = name.match(/^(.*)\.(\d+)-\d+\.part$/s) ?? [];
    if (target === basename(path) && !isRunning(Number(processId)))
      fs.rmSync(join(dirname(path), name), { force: true });
  }
}

/** Opens a file or folder, and after `change` waits until it is on the disk. */
function flush(path: string, flags: string, change?: (file: number) => void): void {
  const file = fs.openSync(path, flags);
  try {
    change?.(file);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** For steps that some systems refuse, and that the new file can do without. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // FAT has no modes, Windows cannot flush a folder, and a folder may be closed to listing.
  }
}

function replace(path: string, data: Uint8Array | string, mode: number | undefined): void {
  const draft = `${path}.${process.pid}-${threadId}.part`;
  fs.mkdirSync(dirname(path), { recursive: true });
  attempt(() => removeAbandonedDrafts(path));
  // After a restart, an abandoned draft may bear this process's number.
  fs.rmSync(draft, { force: true });
  try {
    flush(draft, "wx", (file) => {
      if (mode !== undefined) attempt(() => fs.fchmodSync(file, mode));
      fs.writeFileSync(file, data);
    });
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
  attempt(() => flush(dirname(path), "r"));
}

/** Writes beside `path` and renames, so that `path` is always the old file or the whole new one. Links are followed. */
export function writeFileAtomically(path: string, data: Uint8Array | string): void {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to, never replaced.
    if (old && !old.isFile()) fs.writeFileSync(path, data);
    else replace(old ? fs.realpathSync(path) : path, data, old?.mode);
  } catch (error) {
    throw new HanpenError("write-failed", `${path}: ${describeFileError(error)}`);
  }
}
