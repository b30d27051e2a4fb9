// The pack's container, as docs/pack-format.md describes it.

import { pack, placeCopy, reach } from "../memory";
import { Status } from "../status";
import { crc32 } from "./crc32";

const MAGIC_START: u32 = 0x4b504889;
const MAGIC_END: u32 = 0x0a1a0a0d;
const FORMAT_VERSION: u32 = 1;
const HEADER_BYTES: u32 = 32;
const ROW_BYTES: u32 = 16;
const MAX_SECTIONS: u32 = 256;
const MAX_PACK_BYTES: u32 = 64 * 1024 * 1024;
const FLAG_OPTIONAL: u32 = 1;

/** Section tags, as their four bytes read little-endian. */
export enum Tag {
  Meta = 0x4154454d, // META
  Labels = 0x4c42414c, // LABL
  Priors = 0x52495250, // PRIR
  Network = 0x5754454e, // NETW
  SmallNetwork = 0x314a5254, // TRJ1
  LargeNetwork = 0x324a5254, // TRJ2
  Tuning = 0x454e5554, // TUNE
  Prototypes = 0x544f5250, // PROT
  Models = 0x4d4d4852, // RHMM
  Tree = 0x45525452, // RTRE
  Bigrams = 0x4d524742, // BGRM
}

/** The length of the section that `findSection` last found. */
export let sectionLength: u32 = 0;

/** Grows memory once for a copy of the pack and, if it can, for `workGuess` bytes more. */
export function makeRoomForPack(length: u32, workGuess: usize = 0): bool {
  placeCopy();
  return length <= MAX_PACK_BYTES && (reach(pack + length + workGuess) || reach(pack + length));
}

function sectionCount(): u32 {
  return load<u32>(pack, 20);
}

function rowOf(section: u32): usize {
  return pack + HEADER_BYTES + section * ROW_BYTES;
}

function isKnown(tag: i32): bool {
  const isCommon = tag === Tag.Meta || tag === Tag.Labels || tag === Tag.Priors;
  const isNetwork = tag === Tag.Network || tag === Tag.SmallNetwork || tag === Tag.LargeNetwork;
  return isCommon || isNetwork || tag === Tag.Prototypes || tag === Tag.Models || tag === Tag.Tree;
}

export function checkContainer(length: u32): Status {
  if (length < HEADER_BYTES || load<u32>(pack) !== MAGIC_START || load<u32>(pack, 4) !== MAGIC_END)
    return Status.NotAPack;
  if (load<u32>(pack, 8) > FORMAT_VERSION) return Status.NewerFormat;
  if (load<u32>(pack, 12) !== length || length > MAX_PACK_BYTES) return Status.WrongLength;
  if (load<u32>(pack, 16) !== crc32(pack + 20, pack + length)) return Status.WrongChecksum;
  if (sectionCount() > MAX_SECTIONS || rowOf(sectionCount()) > pack + length) return Status.BadSectionTable;
  for (let section: u32 = 0; section < sectionCount(); section++) {
    const row = rowOf(section);
    const offset = load<u32>(row, 8);
    if (offset % 16 !== 0 || offset > length || load<u32>(row, 12) > length - offset) return Status.BadSectionTable;
    if (!isKnown(load<i32>(row)) && (load<u32>(row, 4) & FLAG_OPTIONAL) === 0) return Status.BadSectionTable;
  }
  return Status.Ok;
}

/** The address of a section of a checked container, or 0 if it has none. */
export function findSection(tag: Tag): usize {
  for (let section: u32 = 0; section < sectionCount(); section++) {
    const row = rowOf(section);
    if (load<i32>(row) !== tag) continue;
    sectionLength = load<u32>(row, 12);
    return pack + load<u32>(row, 8);
  }
  sectionLength = 0;
  return 0;
}
