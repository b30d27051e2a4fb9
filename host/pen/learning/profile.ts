// The bytes of a profile, as docs/pack-format.md lays them out.

import { describeValue, HanpenError } from "../../core/errors.js";
import { crc32 } from "../../core/pack/crc32.js";
import { viewBytes } from "../../core/pack/read.js";
import { inkOf, MAX_SAMPLE_POINTS, type Sample } from "./sample.js";

export type ProfileBytes = Uint8Array | ArrayBuffer;

/** Each taught text with its samples. Both run from the oldest to the newest. */
export type Taught = Map<string, Sample[]>;

export interface Profile {
  taught: Taught;
  /** The latest characters that the owner let stand, from the oldest to the newest. */
  accepted: [codePoint: number, sample: Sample][];
}

/** In code points. */
export const MAX_TEXT_LENGTH = 64;
export const MAX_SAMPLES_OF_TEXT = 5;
export const MAX_SAMPLES = 10_000;
/** The kernel is built to keep as many. */
export const MAX_ACCEPTED = 500;

const MAGIC = 0x46504889;
const VERSION = 2;
const HEADER_BYTES = 12;

const badProfile = (message: string): HanpenError => new HanpenError("bad-profile", message);
const corrupt = (fault: string): HanpenError => badProfile(`profile is corrupt: ${fault}`);

/** Whether a text is of a length that can be taught, and has no control character or half of a surrogate pair. */
export const isTeachable = (text: string): boolean =>
  new RegExp(`^[^\\p{Cc}\\p{Cs}]{1,${MAX_TEXT_LENGTH}}$`, "u").test(text);

export function writeProfile({ taught, accepted }: Profile): Uint8Array {
  const body: number[] = Array(HEADER_BYTES).fill(0);
  const write = (value: number): void => {
    for (; value > 127; value >>>= 7) body.push(128 | (value & 127));
    body.push(value);
  };
  const writeSample = (sample: Sample): void => {
    write(sample.length);
    for (const value of sample) write((value << 1) ^ (value >> 31));
  };
  write(taught.size);
  for (const [text, samples] of taught) {
    write([...text].length);
    for (const character of text) write(character.codePointAt(0) as number);
    write(samples.length);
    samples.forEach(writeSample);
  }
  if (accepted.length > 0) write(accepted.length);
  for (const [codePoint, sample] of accepted) {
    write(codePoint);
    writeSample(sample);
  }
  const bytes = Uint8Array.from(body);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, MAGIC, true);
  // The oldest version that can hold it, which older readers open too.
  view.setUint32(4, accepted.length > 0 ? 2 : 1, true);
  view.setUint32(8, crc32(bytes.subarray(HEADER_BYTES)), true);
  return bytes;
}

function checkHeader(source: ProfileBytes): Uint8Array {
  const bytes = viewBytes(source);
  if (!bytes) throw badProfile(`profile must be a Uint8Array or an ArrayBuffer, not ${describeValue(source)}`);
  if (bytes.length <= HEADER_BYTES) throw badProfile(`profile is cut short: it has ${bytes.length} bytes`);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  if (view.getUint32(0, true) !== MAGIC) throw badProfile("not a hanpen profile: wrong magic number");
  const version = view.getUint32(4, true);
  if (version > VERSION) {
    throw badProfile(`profile format version ${version} is newer than this hanpen reads (${VERSION}); upgrade hanpen`);
  }
  if (version === 0 || view.getUint32(8, true) !== crc32(bytes.subarray(HEADER_BYTES))) {
    throw badProfile("profile is cut short or corrupt: its checksum does not match its contents");
  }
  return bytes;
}

export function readProfile(source: ProfileBytes): Profile {
  const bytes = checkHeader(source);
  let at = HEADER_BYTES;
  const read = (least: number, most: number): number => {
    let value = 0;
    for (let shift = 0; shift < 21 && at < bytes.length; shift += 7) {
      value |= (bytes[at] & 127) << shift;
      if (bytes[at++] > 127) continue;
      if (value >= least && value <= most) return value;
      break;
    }
    throw corrupt(`the number before byte ${at} is not from ${least} to ${most}`);
  };
  const readSample = (): Sample => {
    const sample = new Int16Array(read(3, 3 * MAX_SAMPLE_POINTS));
    for (let i = 0; i < sample.length; i++) {
      const value = read(0, 0xffff);
      sample[i] = (value >> 1) ^ -(value & 1);
    }
    if (!inkOf(sample)) throw corrupt(`the sample before byte ${at} is not ink`);
    return sample;
  };
  const taught: Taught = new Map();
  for (let texts = read(0, MAX_SAMPLES), total = 0; texts > 0; texts--) {
    const text = String.fromCodePoint(...Array.from({ length: read(1, MAX_TEXT_LENGTH) }, () => read(1, 0x10ffff)));
    if (!isTeachable(text) || taught.has(text)) throw corrupt(`it has ${describeValue(text)} twice, or cannot have it`);
    const samples = Array.from({ length: read(1, MAX_SAMPLES_OF_TEXT) }, readSample);
    taught.set(text, samples);
    total += samples.length;
    if (total > MAX_SAMPLES) throw corrupt(`it has more than ${MAX_SAMPLES} samples`);
  }
  const accepted: Profile["accepted"] = [];
  for (let left = bytes[4] > 1 ? read(0, MAX_ACCEPTED) : 0; left > 0; left--)
    accepted.push([read(1, 0x10ffff), readSample()]);
  if (at < bytes.length) throw corrupt(`it goes on after its end, at byte ${at}`);
  return { taught, accepted };
}
