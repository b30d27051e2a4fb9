import { crc32 } from "./crc32.js";
import {
  FLAG_OPTIONAL,
  FORMAT_VERSION,
  HEADER,
  HEADER_BYTES,
  MAGIC,
  META_TAG,
  type PackMeta,
  ROW,
  ROW_BYTES,
  SECTION_ALIGNMENT,
  type Section,
} from "./layout.js";

const align = (offset: number): number => Math.ceil(offset / SECTION_ALIGNMENT) * SECTION_ALIGNMENT;

/** A section that holds the bytes of any typed array. */
export function section(tag: string, data: ArrayBufferView, optional = false): Section {
  return { tag, optional, bytes: new Uint8Array(data.buffer, data.byteOffset, data.byteLength) };
}

/** Builds a container. `meta` becomes its first section. */
export function writePack(meta: PackMeta, contents: readonly Section[]): Uint8Array {
  const encoder = new TextEncoder();
  const sections = [section(META_TAG, encoder.encode(JSON.stringify(meta))), ...contents];
  let offset = HEADER_BYTES + sections.length * ROW_BYTES;
  const pack = new Uint8Array(sections.reduce((end, { bytes }) => align(end + bytes.length), offset));
  const view = new DataView(pack.buffer);
  sections.forEach(({ tag, optional, bytes }, i) => {
    if (!/^[ -~]{4}$/.test(tag)) throw new Error(`section tag "${tag}" is not four ASCII characters`);
    const row = HEADER_BYTES + i * ROW_BYTES;
    pack.set(encoder.encode(tag), row + ROW.tag);
    view.setUint32(row + ROW.flags, optional ? FLAG_OPTIONAL : 0, true);
    view.setUint32(row + ROW.offset, offset, true);
    view.setUint32(row + ROW.length, bytes.length, true);
    pack.set(bytes, offset);
    offset = align(offset + bytes.length);
  });
  pack.set(MAGIC);
  view.setUint32(HEADER.version, FORMAT_VERSION, true);
  view.setUint32(HEADER.length, pack.length, true);
  view.setUint32(HEADER.sectionCount, sections.length, true);
  view.setUint32(HEADER.checksum, crc32(pack.subarray(HEADER.sectionCount)), true);
  return pack;
}
