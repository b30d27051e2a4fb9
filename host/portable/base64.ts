import { describeValue } from "../core/errors.js";
import { badPack } from "../core/pack/read.js";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const SKIPPED = "= \t\r\n";

/** A pack's bytes from base 64, which is how React Native's file libraries give a binary file. */
export function fromBase64(text: string): Uint8Array {
  if (typeof text !== "string") throw badPack(`base 64 must be a string, not ${describeValue(text)}`);
  const values = Int8Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));
  const bytes = new Uint8Array(Math.floor(0.75 * text.length));
  let length = 0;
  for (let i = 0, bits = 0, count = 0; i < text.length; i++) {
    const value = values[text.charCodeAt(i)];
    if (value >= 0) {
      bits = (bits << 6) | value;
      count += 6;
      if (count < 8) continue;
      count -= 8;
      bytes[length++] = bits >> count;
    } else if (!SKIPPED.includes(text[i])) {
      throw badPack(`not base 64: character ${i + 1} is ${describeValue(text[i])}`);
    }
  }
  return bytes.subarray(0, length);
}
