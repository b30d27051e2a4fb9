import { once } from "node:events";
import { describeFileError } from "../node/file-errors.js";

export const EXIT = { done: 0, badInput: 1, badUsage: 2 } as const;

/** Writes results, waiting while the reader is behind so that memory stays constant. */
export async function print(text: string): Promise<void> {
  if (text !== "" && !process.stdout.write(text)) await once(process.stdout, "drain");
}

/** A file's name or contents must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\ufffd");

export const warn = (message: string): void => void process.stderr.write(`${printable(message)}\n`);

/** Reports a fault and sets the exit status, without ending the command. */
export function report(message: string, status: number = EXIT.badInput): void {
  warn(`hanpen: ${message}`);
  process.exitCode = status;
}

/** A reader such as `head` that has seen enough is no fault. */
export function watchOutputs(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") report(`standard output: ${describeFileError(error)}`);
    process.exit();
  });
  // The results are still wanted, and there is nowhere left to say that the messages are not arriving.
  process.stderr.on("error", () => {});
}
