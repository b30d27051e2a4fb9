import { describeValue, HanpenError } from "../errors.js";
import { crc32 } from "./crc32.js";
import {
  FLAG_OPTIONAL,
  FORMAT_VERSION,
  HEADER,
  HEADER_BYTES,
  MAGIC,
  MAX_PACK_BYTES,
  MAX_SECTIONS,
  META_TAG,
  type PackMeta,
  ROW,
  ROW_BYTES,
  SECTION_ALIGNMENT,
  type Section,
} from "./layout.js";

export type PackBytes = Uint8Array | ArrayBuffer;

/** An opened container. Its sections are views of `bytes`, each aligned for any typed array. */
export interface Pack {
  bytes: Uint8Array;
  version: number;
  meta: PackMeta;
  sections: Section[];
}

export const badPack = (message: string): HanpenError => new HanpenError("bad-pack", message);

/** The bytes of a buffer or of any view of one; undefined for anything else. */
export function viewBytes(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  // Not instanceof, which fails for a buffer from another frame.
  return /ArrayBuffer\]$/.test(Object.prototype.toString.call(source))
    ? new Uint8Array(source as ArrayBuffer)
    : undefined;
}

/** Views the caller's bytes, copying them only if they start at an address that typed arrays cannot use. */
export function toBytes(source: PackBytes): Uint8Array {
  const view = viewBytes(source);
  if (!view) throw badPack(`pack must be a Uint8Array or an ArrayBuffer, not ${describeValue(source)}`);
  return view.byteOffset % 8 === 0 ? view : view.slice();
}

const field = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset + at, 4).getUint32(0, true);

/** Names what people commonly get in place of a pack. */
function describeForeignFile(bytes: Uint8Array): string {
  const start = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart();
  if (start.startsWith("<")) return "it is an HTML or XML page; check the address it was fetched from";
  if (start.startsWith("version https://git-lfs")) return "it is a Git LFS pointer";
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return "it is gzip data; decompress it first";
  if (start.includes("HPK")) return "it was damaged by being copied as text";
  return "wrong magic number";
}

/** Checks the first bytes of a pack, and returns the length that they give it. */
export function declaredLength(bytes: Uint8Array): number {
  if (bytes.length === 0) throw badPack("pack is empty (0 bytes)");
  if (MAGIC.some((byte, i) => i < bytes.length && bytes[i] !== byte)) {
    throw badPack(`not a hanpen pack: ${describeForeignFile(bytes)}`);
  }
  if (bytes.length < HEADER_BYTES) throw badPack(`pack is cut short: ${bytes.length} bytes is less than its header`);
  const version = field(bytes, HEADER.version);
  if (version > FORMAT_VERSION) {
    throw badPack(`pack format version ${version} is newer than this hanpen reads (${FORMAT_VERSION}); upgrade hanpen`);
  }
  if (version === 0) throw badPack("pack is corrupt: its format version is 0");
  const length = field(bytes, HEADER.length);
  if (length > MAX_PACK_BYTES) throw badPack(`pack claims ${length} bytes; the limit is ${MAX_PACK_BYTES}`);
  if (length <= HEADER_BYTES) throw badPack(`pack is corrupt: its header says that it has ${length} bytes`);
  return length;
}

/** Checks magic, version and length: all that can be known without reading the whole pack. */
export function checkHeader(bytes: Uint8Array): void {
  const length = declaredLength(bytes);
  if (bytes.length !== length) {
    const fault = bytes.length < length ? "is cut short" : "is corrupt or has trailing bytes";
    throw badPack(`pack ${fault}: it has ${bytes.length} bytes and its header says ${length}`);
  }
}

export const checksumMismatch = (): HanpenError => badPack("pack is corrupt: its checksum does not match its contents");

function readSections(bytes: Uint8Array): Section[] {
  const count = field(bytes, HEADER.sectionCount);
  const tableEnd = HEADER_BYTES + count * ROW_BYTES;
  if (count > MAX_SECTIONS || tableEnd > bytes.length) throw badPack(`pack is corrupt: it claims ${count} sections`);
  return Array.from({ length: count }, (_, i) => {
    const row = HEADER_BYTES + i * ROW_BYTES;
    const tag = String.fromCharCode(...bytes.subarray(row + ROW.tag, row + ROW.tag + 4));
    const offset = field(bytes, row + ROW.offset);
    const end = offset + field(bytes, row + ROW.length);
    if (offset < tableEnd || offset % SECTION_ALIGNMENT !== 0 || end > bytes.length) {
      throw badPack(`pack is corrupt: section ${JSON.stringify(tag)} is misaligned or lies outside the file`);
    }
    return { tag, optional: (field(bytes, row + ROW.flags) & FLAG_OPTIONAL) !== 0, bytes: bytes.subarray(offset, end) };
  });
}

function readMeta(section: Uint8Array): PackMeta {
  try {
    const meta: PackMeta = JSON.parse(new TextDecoder().decode(section));
    const credits = meta.credits.flatMap(({ source, licence }) => [source, licence]);
    if ([meta.name, meta.kind, meta.language, meta.licence, ...credits].every((text) => typeof text === "string")) {
      return meta;
    }
  } catch {
    // Not JSON, or not of this shape: the same fault as a missing field.
  }
  throw badPack(`pack is corrupt: section ${META_TAG} does not describe a pack`);
}

/** Reads the section table and the description of a pack whose header and checksum have been checked. */
export function readContents(bytes: Uint8Array): Pack {
  const sections = readSections(bytes);
  const meta = readMeta(sectionBytes({ sections }, META_TAG));
  return { bytes, version: field(bytes, HEADER.version), meta, sections };
}

/** Opens a pack of any kind, and checks that it is whole. */
export function openPack(source: PackBytes): Pack {
  const bytes = toBytes(source);
  checkHeader(bytes);
  if (crc32(bytes.subarray(HEADER.sectionCount)) !== field(bytes, HEADER.checksum)) throw checksumMismatch();
  return readContents(bytes);
}

/** Refuses a pack made for another job, or one that needs a section outside `knownTags`. */
export function expectKind(pack: Pack, kinds: readonly string[], knownTags: readonly string[]): void {
  const { name, kind } = pack.meta;
  if (!kinds.includes(kind)) {
    throw badPack(`wrong kind of pack: ${name} is a ${kind} pack, and a ${kinds.join(" or ")} pack is needed here`);
  }
  const unknown = pack.sections.find(({ tag, optional }) => !optional && tag !== META_TAG && !knownTags.includes(tag));
  if (unknown) throw badPack(`pack needs section ${JSON.stringify(unknown.tag)}, which this hanpen does not know`);
}

export function findSection(pack: Pick<Pack, "sections">, tag: string): Uint8Array | undefined {
  return pack.sections.find((section) => section.tag === tag)?.bytes;
}

export function sectionBytes(pack: Pick<Pack, "sections">, tag: string): Uint8Array {
  const bytes = findSection(pack, tag);
  if (!bytes) throw badPack(`pack is corrupt: section ${tag} is missing`);
  return bytes;
}

interface ArrayType<T> {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/** A section as a typed array, in place. */
export function sectionArray<T>(pack: Pick<Pack, "sections">, tag: string, type: ArrayType<T>): T {
  const { buffer, byteOffset, length } = sectionBytes(pack, tag);
  if (length % type.BYTES_PER_ELEMENT !== 0) throw badPack(`pack is corrupt: section ${tag} ends in mid-number`);
  return new type(buffer as ArrayBuffer, byteOffset, length / type.BYTES_PER_ELEMENT);
}
