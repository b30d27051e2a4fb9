// A pack as source code.

import { badOption, describeValue } from "../core/errors.js";
import type { PackMeta } from "../core/pack/layout.js";
import { openPack, type PackBytes } from "../core/pack/read.js";

export const EMBED_FORMATS = ["c", "header", "module", "script"] as const;
export type EmbedFormat = (typeof EMBED_FORMATS)[number];

export interface EmbedOptions {
  /** A C source file, a C header, an ES module, or a classic script for `hanpen/web`. */
  format: EmbedFormat;
  /** Of the C array; by default `hanpen_` and the pack's name. */
  symbol?: string;
}

const BYTES_IN_LINE = 24;
/** A multiple of 3, so that no padding falls between the pieces. */
const BASE64_PIECE = 3 * 4096;

/** Minifiers keep a comment that starts `/*!`. The pack's own text can end neither it nor a script element. */
function notice({ name, licence, credits }: PackMeta): string {
  const lines = [
    `The hanpen pack ${name}. Licence: ${licence}`,
    ...credits.map((each) => `${each.source}: ${each.licence}`),
  ];
  const safe = (line: string): string =>
    line.replace(/[\p{C}\p{Zl}\p{Zp}\\]/gu, " ").replace(/\*(?=\/)|\/(?=\*)|<(?=[/!])|\?(?=\?)/g, "$& ");
  return `/*!\n${lines.map((line) => ` * ${safe(line)}\n`).join("")} */\n`;
}

function pieces(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

const base64 = (bytes: Uint8Array): string =>
  pieces(bytes, BASE64_PIECE)
    .map((piece) => btoa(String.fromCharCode(...piece)))
    .join("");

function cDefinitions(bytes: Uint8Array, symbol: string, prefix: string): string {
  const rows = pieces(bytes, BYTES_IN_LINE).map((row) => `${row.join()},\n`);
  return `${prefix}const unsigned long ${symbol}_length = ${bytes.length};
${prefix}const unsigned char ${symbol}[${bytes.length}] = {
${rows.join("")}};
`;
}

const WRITERS: Record<EmbedFormat, (bytes: Uint8Array, symbol: string, name: string) => string> = {
  // Declared first, or C++ would keep the constants to this file.
  c: (bytes, symbol) => `extern const unsigned long ${symbol}_length;
extern const unsigned char ${symbol}[];
${cDefinitions(bytes, symbol, "")}`,
  header: (bytes, symbol) => `#ifndef ${symbol}_INCLUDED
#define ${symbol}_INCLUDED
${cDefinitions(bytes, symbol, "static ")}#endif
`,
  module: (bytes) => `const text = atob("${base64(bytes)}");
const pack = new Uint8Array(text.length);
for (let i = 0; i < pack.length; i++) pack[i] = text.charCodeAt(i);
export default pack;
`,
  script: (bytes, _symbol, name) =>
    `(globalThis.hanpenPacks ??= {})[${JSON.stringify(name).replaceAll("<", "\\u003c")}] = "${base64(bytes)}";\n`,
};

/** Source code that holds a whole pack of any kind, under a comment with its licence and credits. */
export function embedPack(pack: PackBytes, options: EmbedOptions): string {
  const { bytes, meta } = openPack(pack);
  const { format, symbol = `hanpen_${meta.name.toLowerCase().replace(/\W+/g, "_")}` } = options ?? {};
  if (!EMBED_FORMATS.includes(format)) {
    throw badOption(`format must be one of ${EMBED_FORMATS.join(", ")}, not ${describeValue(format)}`);
  }
  if (typeof symbol !== "string" || !/^[A-Za-z_]\w*$/.test(symbol)) {
    throw badOption(`symbol must be a C identifier, not ${describeValue(symbol)}`);
  }
  return notice(meta) + WRITERS[format](bytes, symbol, meta.name);
}
