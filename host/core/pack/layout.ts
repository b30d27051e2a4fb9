// The container's byte layout, shared by its reader and its writer. docs/pack-format.md describes it.

export const MAGIC: readonly number[] = [0x89, 0x48, 0x50, 0x4b, 0x0d, 0x0a, 0x1a, 0x0a];
export const FORMAT_VERSION = 1;
export const MAX_PACK_BYTES = 64 * 1024 * 1024;
export const MAX_SECTIONS = 256;

/** Byte offsets of the header's u32 fields. The checksum covers everything from `sectionCount` on. */
export const HEADER = { version: 8, length: 12, checksum: 16, sectionCount: 20 } as const;
export const HEADER_BYTES = 32;

/** Byte offsets within one row of the section table. */
export const ROW = { tag: 0, flags: 4, offset: 8, length: 12 } as const;
export const ROW_BYTES = 16;
export const FLAG_OPTIONAL = 1;
export const SECTION_ALIGNMENT = 16;
export const META_TAG = "META";

export interface Section {
  /** Four ASCII characters. */
  tag: string;
  /** A reader that does not know the tag skips an optional section, and refuses any other. */
  optional: boolean;
  bytes: Uint8Array;
}

export interface Credit {
  source: string;
  licence: string;
}

/** What a pack says of itself. */
export interface PackMeta {
  /** For example `pen-ja`. */
  name: string;
  /** The job: `pen`, `radical`, `print`, `scene`, `readings`, `text` or `convert`. */
  kind: string;
  language: string;
  licence: string;
  credits: Credit[];
}
