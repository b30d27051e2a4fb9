import { badOption, describeValue } from "../core/errors.js";
import { type Decoder, startsWith } from "./chunks.js";
import { createCp949Decoder } from "./cp949.js";

export const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "gb18030", "big5", "shift_jis", "euc-jp", "cp949"] as const;
export type Encoding = (typeof ENCODINGS)[number];

const ALIASES: readonly [RegExp, Encoding][] = [
  [/^utf8(sig|bom)?$/, "utf-8"],
  [/^(utf16(le)?|ucs2)$/, "utf-16le"],
  [/^utf16be$/, "utf-16be"],
  [/^(gb18030|gbk|gb2312|euccn|(cp|ms|windows)?936)$/, "gb18030"],
  [/^(big5(hkscs)?|(cp|ms|windows)?950)$/, "big5"],
  [/^(s(hift)?jis|windows31j|(cp|ms|windows)?932)$/, "shift_jis"],
  [/^eucjp$/, "euc-jp"],
  [/^(euckr|uhc|ksc5601(1987)?|(cp|ms|windows)?949)$/, "cp949"],
];

export const findEncoding = (label: string): Encoding | undefined =>
  ALIASES.find(([pattern]) => pattern.test(label.toLowerCase().replace(/[-_ ]/g, "")))?.[1];

export function parseEncoding(label: string): Encoding {
  const encoding = findEncoding(String(label));
  if (encoding) return encoding;
  throw badOption(`unknown encoding ${describeValue(label)}; use one of ${ENCODINGS.join(", ")}`);
}

const MARKS: readonly [Encoding, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["gb18030", [0x84, 0x31, 0x95, 0x33]],
];

/** The byte-order mark at the start of a file, if it has one. */
export function findMark(bytes: Uint8Array): { encoding: Encoding; length: number } | undefined {
  const found = MARKS.find(([, mark]) => startsWith(bytes, mark));
  return found && { encoding: found[0], length: found[1].length };
}

/** Bad bytes become U+FFFD, or throw if `fatal`. Besides an `Encoding`, it takes any label that TextDecoder knows. */
export const createDecoder = (encoding: string, fatal = false): Decoder =>
  encoding === "cp949" ? createCp949Decoder(fatal) : new TextDecoder(encoding, { fatal, ignoreBOM: true });
