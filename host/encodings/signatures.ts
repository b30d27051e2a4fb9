import { startsWith } from "./chunks.js";

/** Enough bytes to tell every signature here. */
export const SIGNATURE_BYTES = 8;

export const isGzip = (head: Uint8Array): boolean => startsWith(head, [0x1f, 0x8b]);

/** Patterns over bytes taken as Latin-1, in which each control byte is a tilde. */
const FOREIGN: readonly [RegExp, string][] = [
  [/^BZh[1-9]1AY&/, "compressed with bzip2; unpack it first, as with bzip2 -dc"],
  [/^\xfd7zXZ~/, "compressed with xz; unpack it first, as with xz -dc"],
  [/^\(\xb5\/\xfd/, "compressed with Zstandard; unpack it first, as with zstd -dc"],
  [/^~\x9d[\x89-\x90]/, "compressed with compress; unpack it first, as with gzip -dc"],
  [/^PK~~/, "a zip or Office file; unpack it first (Office keeps ink in ppt/ink/ or word/ink/)"],
  [/^\xd0\xcf~\xe0\xa1\xb1/, "an Office 97 file; save its contents as text"],
  [/^SQLite format 3~/, "an SQLite database, such as Tegaki's .chardb; export it as XML"],
  [/^(\x89PNG~~|\xff\xd8\xff|GIF8[79]a)/, "an image; use hanpen read"],
  [/^%PDF-\d/, "a PDF file"],
  [/^(\xff\xfe~~|~~\xfe\xff)/, "UTF-32 is not read; save the file as UTF-8"],
];

/** What a file is, if it is of a kind that people mistake for text or ink. */
export function describeForeign(head: Uint8Array): string | undefined {
  const start = String.fromCharCode(
    ...head.subarray(0, 16).map((byte) => (byte < 0x20 ? 0x7e : byte === 0x7e ? 0x3f : byte)),
  );
  // In UTF-16, a first character such as U+0D0A also has two control bytes.
  if (startsWith(head, [0xff, 0xfe]) && !startsWith(head, [0xff, 0xfe, 0, 0])) return undefined;
  return FOREIGN.find(([pattern]) => pattern.test(start))?.[1];
}
