import { createDecoder, findEncoding } from "../encodings/encodings.js";
import { describeForeign, SIGNATURE_BYTES } from "../encodings/signatures.js";
import { chooseDecoder, type EncodingHints, findWideEncoding } from "./text/decoding.js";

export type Syntax = "json" | "xml" | "sexp" | "unipen" | "pot";

/** How far to look for a line that shows the format. */
const HEAD_BYTES = 64 * 1024;
/** A line that begins as one of the text formats does, in the order of `TEXT_SYNTAXES`. */
const OPENING = /^(?:(?![\0\n\r])[ \ufeff\u3000\p{Cc}])*(?:([[{])|(<)|(\(|;)|(\.[A-Z]))/mu;
const TEXT_SYNTAXES = ["json", "xml", "sexp", "unipen"] as const;

/** A POT record has its size, and then a code whose upper two bytes are zero, which no text has. */
const isPot = (head: Uint8Array): boolean =>
  head.length >= SIGNATURE_BYTES && head[4] === 0 && head[5] === 0 && head[0] + 256 * head[1] >= 8 && head[0] % 2 === 0;

const decodeHead = (head: Uint8Array): string =>
  chooseDecoder(head, { wide: findWideEncoding(head) }).decode(head.subarray(0, HEAD_BYTES), { stream: true });

/** The syntax of a file that begins so, if it is ink. Blank text is JSON Lines with no samples. */
export function findSyntax(head: Uint8Array): Syntax | undefined {
  if (describeForeign(head)) return undefined;
  if (isPot(head)) return "pot";
  const text = decodeHead(head);
  const groups = OPENING.exec(text)?.slice(1);
  if (!groups) return /^[\s\cZ]*$/.test(text) ? "json" : undefined;
  // Other binary files have such lines by chance.
  return text.slice(0, 256).includes("\0") ? undefined : TEXT_SYNTAXES[groups.findIndex(Boolean)];
}

/** Whether more of the file could not change what `findSyntax` and `findEncodingHints` say. */
export function isSyntaxKnown(head: Uint8Array): boolean {
  if (head.length < SIGNATURE_BYTES) return false;
  if (head.length >= HEAD_BYTES || isPot(head)) return true;
  const text = decodeHead(head);
  const opening = OPENING.exec(text);
  return opening !== null && (opening[2] === undefined || text.includes(">"));
}

function findDeclaredEncoding(head: Uint8Array): string | undefined {
  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)/.exec(decodeHead(head.subarray(0, 1024)))?.[1];
  // A file that really is UTF-16 shows it in its first bytes, and "UTF-8" is often left in by an editor.
  if (label === undefined || /^(utf|ucs|(us-)?ascii)/i.test(label)) return undefined;
  try {
    createDecoder(findEncoding(label) ?? label);
    return findEncoding(label) ?? label;
  } catch {
    return undefined;
  }
}

/** What the start of a text file says of its encoding. */
export const findEncodingHints = (head: Uint8Array): EncodingHints => ({
  wide: findWideEncoding(head),
  declared: findDeclaredEncoding(head),
});
