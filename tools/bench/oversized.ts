// An input past each limit of docs/limits.md, for the benchmark to time and for a test to check.

import { truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { crc32 } from "../../host/core/pack/crc32.js";

export interface Oversized {
  name: string;
  /** Takes the file's path as its last argument. */
  command: string;
  write(path: string): void;
  /** What the message says after the file's name. */
  cause: RegExp;
}

const [PEN, CORRECT] = ["recognize --lang ja", "correct --lang ja"];
const CANDIDATE = '{"text":"a","score":1}';

const saved = (name: string, command: string, cause: RegExp, contents: () => string | Uint8Array): Oversized => ({
  name,
  command,
  cause,
  write: (path) => writeFileSync(path, contents()),
});
const list = (item: string, count: number): string => `[${`${item},`.repeat(count - 1)}${item}]`;
const ink = (strokes: number, points: number): string => `{"strokes":${list(list("[1,2]", points), strokes)}}\n`;
/** Gzip members may follow one another, so a gigabyte is made from one megabyte. */
const gigabyte = (start: string, unit: string): Buffer =>
  Buffer.concat([gzipSync(start), ...Array(1000).fill(gzipSync(unit.repeat(1e6 / unit.length)))]);

/** A file of 2 GB that takes no room on the disk. */
const sparse = (name: string, command: string, cause: RegExp, start: () => string | Uint8Array): Oversized => ({
  ...{ name, command, cause },
  write(path) {
    writeFileSync(path, start());
    truncateSync(path, 2e9);
  },
});

function pngHeader(side: number): Buffer {
  const chunk = (type: string, data: Buffer): Buffer => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)) >>> 0, bytes.length - 4);
    return bytes;
  };
  const header = Buffer.of(0, 0, side >> 8, side, 0, 0, side >> 8, side, 8, 0, 0, 0, 0);
  const chunks = [chunk("IHDR", header), chunk("IDAT", Buffer.alloc(64)), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]);
}

export const OVERSIZED: Oversized[] = [
  saved("points of a character", PEN, /line 1: too many points.*100,000/, () => ink(1, 100_001)),
  saved("points of a sample, JSON", PEN, /line 1: too many points.*1,000,000/, () => ink(1, 1_000_001)),
  saved(
    "points of a sample, InkML",
    PEN,
    /line 1: .*too many points.*1,000,000/,
    () => `<ink><trace>${"1 2,".repeat(1_000_001)}</trace></ink>`,
  ),
  saved(
    "points of a sample, Zinnia",
    PEN,
    /line 1: too many points.*1,000,000/,
    () => `(character (strokes (${"(1 2)".repeat(1_000_001)})))`,
  ),
  saved(
    "points of a sample, UNIPEN",
    PEN,
    /line 1: .*too many points.*1,000,000/,
    () => `.PEN_DOWN\n${"1 2\n".repeat(1_000_001)}`,
  ),
  saved(
    "points of a character, Tegaki",
    PEN,
    /line 1: too many points.*100,000/,
    () => `<character><stroke>${'<point x="1" y="2"/>'.repeat(100_001)}</stroke></character>`,
  ),
  saved("strokes of a sample", PEN, /line 1: too many strokes.*100,000/, () => ink(100_001, 1)),
  saved("strokes of a line", `${PEN} --line`, /line 1: too many strokes.*10,000/, () => ink(10_001, 1)),
  saved("arrays in a record", PEN, /line 1: too many arrays/, () => `{"strokes":${list("[]", 10_000_000)}}`),
  saved(
    "a label",
    "ink",
    /line 1: too many characters in a label/,
    () => `{"label":"${"a".repeat(10_001)}","strokes":[]}`,
  ),
  saved("a JSON line of 1 GB, gzipped", PEN, /line 1: too many characters in one line/, () =>
    gigabyte('{"label":"', "a"),
  ),
  saved("a Zinnia line of 1 GB, gzipped", PEN, /line 1: too many characters in one line/, () =>
    gigabyte("(character ", "a"),
  ),
  saved("an XML text of 1 GB, gzipped", PEN, /line 1: too many characters between two tags/, () =>
    gigabyte("<ink><trace>", "1 2,"),
  ),
  saved("an XML tag of 1 GB, gzipped", PEN, /line 1: too many characters in one tag/, () => gigabyte('<ink a="', "a")),
  saved("traces in no sample, 1 GB gzipped", PEN, /line 1: too many points outside/, () =>
    gigabyte("<ink>", "<trace>1 2  </trace>"),
  ),
  saved("nesting, JSON", PEN, /line 1: too many levels/, () => "[".repeat(1e6)),
  saved("nesting, XML", PEN, /line 1: too many levels/, () => `<ink>${"<traceGroup>".repeat(1e6)}`),
  saved("nesting, Zinnia", PEN, /line 1: too many levels/, () => `(character ${"(".repeat(1e6)}`),
  saved("views that multiply", PEN, /line 1: too many (strokes|uses)/, () => {
    const level = (i: number): string =>
      `<traceGroup id="${i + 1}">${`<traceView traceDataRef="${i}"/>`.repeat(10)}</traceGroup>`;
    const levels = Array.from({ length: 12 }, (_, i) => level(i)).join("");
    return `<ink><definitions><trace id="0">1 2</trace>${levels}</definitions><traceView traceDataRef="12"/></ink>`;
  }),
  saved("entities that multiply", PEN, /line 1: an entity .* is never expanded/, () => {
    const levels = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");
    return `<!DOCTYPE ink [<!ENTITY e0 "1 2,">${levels}]><ink><trace>&e12;</trace></ink>`;
  }),
  saved(
    "positions of a lattice",
    CORRECT,
    /line 1: .*100,?000/,
    () => `{"positions":${list(`[${CANDIDATE}]`, 100_001)}}`,
  ),
  saved(
    "candidates of a position",
    CORRECT,
    /line 1: position 1 has 1001 candidates/,
    () => `{"positions":[${list(CANDIDATE, 1001)}]}`,
  ),
  saved(
    "a list of words of 1 GB, gzipped",
    "convert --to zh-TW --words",
    /line \d+: too many characters in a list/,
    () => gigabyte("", "a\tb\n"),
  ),
  sparse("a pack of 2 GB", "recognize --pack", /larger than the limit for a pack/, () => ""),
  saved("an image of 900 megapixels", "read --lang ja", /30000 × 30000 pixels/, () => pngHeader(30_000)),
  sparse("an image file of 2 GB", "read --lang ja", /larger than the limit for an image/, () => pngHeader(100)),
];
