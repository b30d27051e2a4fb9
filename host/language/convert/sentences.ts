import { isHan } from "../words/symbols.js";

/** In UTF-16 units. A longer sentence is converted in parts, so that memory stays constant. */
export const MAX_SENTENCE_LENGTH = 4096;

/** A line feed, a carriage return, 。, ！ or ？. */
export const endsSentence = (unit: number): boolean =>
  unit === 0x0a || unit === 0x0d || unit === 0x3002 || unit === 0xff01 || unit === 0xff1f;

/** Where the sentence that begins at `start` ends, or -1 if the text stops before that can be told. */
export function sentenceEnd(text: string, start: number): number {
  const limit = start + MAX_SENTENCE_LENGTH;
  for (let i = start, last = Math.min(limit, text.length); i < last; i++)
    if (endsSentence(text.charCodeAt(i))) return i + 1;
  if (limit > text.length) return -1;
  const isHighSurrogate = (unit: number): boolean => unit >> 10 === 0x36;
  for (let end = limit; end > limit - MAX_SENTENCE_LENGTH / 2; end--) {
    const unit = text.charCodeAt(end - 1);
    if (!isHan(unit) && !isHighSurrogate(unit)) return end;
  }
  return isHighSurrogate(text.charCodeAt(limit - 1)) ? limit - 1 : limit;
}

/** Converts a text that arrives in pieces. The result is the same wherever it was cut. */
export interface ConversionStream {
  /** Returns the sentences that are now complete. */
  write(text: string): string;
  /** Returns the rest. The stream can then take another text. */
  end(): string;
}

export function streamSentences(convertSentence: (sentence: string) => string): ConversionStream {
  let waiting = "";
  return {
    write(piece) {
      const text = waiting + piece;
      const converted: string[] = [];
      let start = 0;
      for (let end = sentenceEnd(text, 0); end >= 0; end = sentenceEnd(text, start)) {
        converted.push(convertSentence(text.slice(start, end)));
        start = end;
      }
      waiting = text.slice(start);
      return converted.join("");
    },
    end() {
      const rest = waiting;
      waiting = "";
      return convertSentence(rest);
    },
  };
}
