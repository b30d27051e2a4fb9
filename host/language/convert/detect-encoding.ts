import { HanpenError } from "../../core/errors.js";
import { createDecoder, type Encoding } from "../../encodings/encodings.js";
import { findNeighbourReading } from "./neighbour-encodings.js";

/** In nats: the negative log probability of a text as Chinese. */
export type Surprisal = (text: string) => number;

/** The encodings that are found without being named. */
export const CHINESE_ENCODINGS: readonly Encoding[] = ["utf-8", "utf-16le", "utf-16be", "gb18030", "big5"];

const isControl = (byte: number): boolean =>
  byte < 0x09 || (byte > 0x0d && byte < 0x20 && byte !== 0x1b && byte !== 0x1a);

/** The place of the first byte that is not plain ASCII text, or -1. Up to there the encoding does not matter. */
export const firstNonAsciiByte = (bytes: Uint8Array): number =>
  bytes.findIndex((byte) => byte > 0x7f || isControl(byte));

/** How much is judged, from the first byte that is not ASCII. */
export const SAMPLE_BYTES = 1024;
/** All in nats. */
const INVALID_BYTE = 15;
const CLEAR_MARGIN = 4;
/** Text for this command is far likelier to be in a Chinese encoding, so it need only not be behind. */
const MARGIN_OVER_NEIGHBOUR = 0;
const EARLY_MARGIN = 40;
/** For each character beyond ASCII. Chinese costs about 5, rare names 10, and misread bytes 14 or more. */
const MAX_MEAN_SURPRISAL = 12;

interface Trial {
  encoding: Encoding;
  text: string;
  cost: number;
}

const decode = (sample: Uint8Array, encoding: Encoding, isWhole: boolean): string =>
  createDecoder(encoding).decode(sample, { stream: !isWhole });

function meanSurprisal(text: string, surprisal: Surprisal): number {
  const nonAscii = text.replace(/[\t-\r -~]/g, "");
  return nonAscii === "" ? 0 : surprisal(nonAscii) / (nonAscii.length + 0.5);
}

/** Valid UTF-8 is hardly ever an accident, except that a few Han characters in GB 18030 can pass for odd letters. */
function isSurelyUtf8(sample: Uint8Array, isWhole: boolean, surprisal: Surprisal): boolean {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(sample, { stream: !isWhole });
    if (/[\u3000-\u9fff].*[\u3000-\u9fff]/s.test(text)) return true;
    if (sample.some(isControl)) return false;
    if (/[\u0800-\uffff]/.test(text)) return true;
    return isWhole || sample.length >= SAMPLE_BYTES
      ? /[A-Za-z]/.test(text) || meanSurprisal(decode(sample, "gb18030", isWhole), surprisal) > MAX_MEAN_SURPRISAL / 2
      : false;
  } catch {
    return false;
  }
}

/**
 * The encoding in which some bytes without a byte-order mark read best as Chinese, or undefined while more are needed.
 * `bytes` begin at a character, and `ended` says that no more will come.
 */
export function detectEncoding(bytes: Uint8Array, ended: boolean, surprisal: Surprisal): Encoding | undefined {
  const first = firstNonAsciiByte(bytes);
  if (first < 0) return ended ? "utf-8" : undefined;
  const from = Math.max(0, first - 16) & ~1;
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  const isWhole = ended && from + sample.length === bytes.length;
  if (isSurelyUtf8(sample, isWhole, surprisal)) return "utf-8";
  const [best, second]: Trial[] = CHINESE_ENCODINGS.map((encoding) => {
    const text = decode(sample, encoding, isWhole);
    return { encoding, text, cost: (text ? surprisal(text) : 0) + INVALID_BYTE * (text.split("\ufffd").length - 1) };
  }).sort((a, b) => a.cost - b.cost);
  const margin = second.cost - best.cost;
  // A damaged file is best reported by its decoder, which can give the line.
  const isChinese = best.encoding === "utf-8" || meanSurprisal(best.text, surprisal) <= MAX_MEAN_SURPRISAL;
  const isUnicode = best.encoding.startsWith("utf-16") && /[\n ]/.test(best.text) && margin >= EARLY_MARGIN;
  const isLast = ended || sample.length === SAMPLE_BYTES;
  if (isUnicode) return best.encoding;
  const neighbour = findNeighbourReading((encoding) => decode(sample, encoding, isWhole), surprisal);
  const marginOverNeighbour = (neighbour?.cost ?? Infinity) - best.cost;
  const isClear = isLast
    ? margin >= CLEAR_MARGIN && marginOverNeighbour >= MARGIN_OVER_NEIGHBOUR
    : Math.min(margin, marginOverNeighbour) >= EARLY_MARGIN;
  if (isChinese && isClear) return best.encoding;
  if (!isLast) return undefined;
  if (neighbour && marginOverNeighbour < MARGIN_OVER_NEIGHBOUR) {
    throw new HanpenError(
      "bad-text",
      `cannot tell the encoding: it could be ${neighbour.encoding}${isChinese ? ` or ${best.encoding}` : ""}`,
    );
  }
  const doubt = isChinese
    ? `it could be ${best.encoding} or ${second.encoding}`
    : "it does not read as Chinese in UTF-8, UTF-16, GB 18030 or Big5";
  throw new HanpenError("bad-text", `cannot tell the encoding: ${doubt}`);
}
