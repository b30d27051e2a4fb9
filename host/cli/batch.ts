import { HanpenError } from "../core/errors.js";
import type { Entry } from "../formats/entries.js";
import { type InkOptions, sampleOf } from "../formats/read.js";
import type { Sample } from "../formats/sample.js";
import { readInkFileRecords } from "../node/ink-file.js";
import { InputError, inputName } from "../node/input.js";
import { print, report } from "./output.js";

export interface Handler<T> {
  /** The output for one record, with its line end. `place` has the name of the file. */
  handle(record: T, place: string): string;
  /** The output that keeps the place of a record that was refused. */
  placeholder(message: string): string;
  /** Any output that follows a file's last record. */
  endFile?(): string;
  /** Where output goes: standard output unless told. */
  write?(text: string): void | Promise<void>;
}

/** In UTF-16 units. Output waits no longer than this, or than the input at hand lasts. */
const MAX_WAITING_OUTPUT = 64 * 1024;

/** A refused record is an empty line in text output, and carries its error in JSON output. */
export const placeholderFor =
  (json: boolean | undefined): Handler<unknown>["placeholder"] =>
  (error) =>
    json ? `${JSON.stringify({ candidates: [], error })}\n` : "\n";

function answer<T>({ read }: Entry<T>, place: string, { handle, placeholder }: Handler<T>): string {
  try {
    return handle(read(), place);
  } catch (error) {
    if (!(error instanceof HanpenError) || error.code === "bad-option") throw error;
    const message = `${place}: ${error.message}`;
    report(message);
    return placeholder(message);
  }
}

/** Streams the records of each file through a handler. A bad record or file is reported, and does not stop the others. */
export async function processFiles<T>(
  files: readonly string[],
  open: (file: string) => AsyncIterable<Entry<T>[]>,
  handler: Handler<T>,
): Promise<void> {
  const { write = print } = handler;
  for (const file of files.length > 0 ? files : ["-"]) {
    try {
      for await (const entries of open(file)) {
        let output = "";
        for (const entry of entries) {
          output += answer(entry, `${inputName(file)}, ${entry.place}`, handler);
          if (output.length < MAX_WAITING_OUTPUT) continue;
          await write(output);
          output = "";
        }
        await write(output);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(error.message);
    }
    await write(handler.endFile?.() ?? "");
  }
}

/** The same for ink in any format. */
export const processInk = (files: readonly string[], options: InkOptions, handler: Handler<Sample>): Promise<void> =>
  processFiles(files, (file) => readInkFileRecords(file, options), {
    ...handler,
    handle: (record, place) => handler.handle(sampleOf(record), place),
  });
