import { pastLimit } from "../../core/errors.js";
import { FatalParseError, type Parser } from "../entries.js";
import { MAX_RECORD_LENGTH, MAX_SKIPPED_LENGTH } from "../limits.js";

export const LINE_TOO_LONG = pastLimit("characters in one line", MAX_RECORD_LENGTH);

export interface LineHandler {
  /** `number` counts from 1. */
  line(text: string, number: number): void;
  /** Called in place of `line`, as soon as the limit is passed. */
  overlong(number: number): void;
  end(): void;
  flush?(): void;
}

/** Cuts text into lines, holding no more than one. */
export function splitLines(handler: LineHandler): Parser {
  let [held, length, number] = ["", 0, 1];
  const hold = (piece: string): void => {
    if (length <= MAX_RECORD_LENGTH && length + piece.length > MAX_RECORD_LENGTH) handler.overlong(number);
    length += piece.length;
    held = length > MAX_RECORD_LENGTH ? "" : held + piece;
    if (length > MAX_SKIPPED_LENGTH)
      throw new FatalParseError(`line ${number}`, "the line does not end; reading stops");
  };
  const endLine = (): void => {
    if (length <= MAX_RECORD_LENGTH) handler.line(held, number);
    held = "";
    length = 0;
    number++;
  };
  return {
    write(text) {
      let from = 0;
      for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", from)) {
        hold(text.slice(from, end));
        endLine();
        from = end + 1;
      }
      hold(text.slice(from));
    },
    end() {
      if (length > 0) endLine();
      handler.end();
    },
    flush: () => handler.flush?.(),
  };
}
