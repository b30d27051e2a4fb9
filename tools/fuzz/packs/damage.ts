import fc from "fast-check";
import { crc32 } from "../../../host/core/pack/crc32.js";
import {
  HEADER,
  HEADER_BYTES,
  META_TAG,
  ROW,
  ROW_BYTES,
  SECTION_ALIGNMENT,
  type Section,
} from "../../../host/core/pack/layout.js";
import type { Pack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { applyEdits, type Edit, edits, replacePart } from "../edits.js";
import { path } from "../inputs.js";

export type Damage =
  | { tag: string; edits: Edit[] }
  /** For a section of JSON. */
  | { tag: string; path: number[]; value: unknown }
  /** Its bytes become another section's, or it goes. */
  | { tag: string; replacement: string | undefined };

const isJson = ({ bytes }: Section): boolean => bytes[0] === 0x7b && bytes.at(-1) === 0x7d;

/** Damage to any sections of a pack but its description. */
export function damageTo(pack: Pack): fc.Arbitrary<Damage[]> {
  const sections = pack.sections.filter(({ tag }) => tag !== META_TAG);
  const tag = fc.noBias(fc.constantFrom(...sections.map(({ tag }) => tag)));
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.string({ unit: fc.constantFrom(..."发發后。\n\ud800") }));
  const damage = fc.oneof<fc.MaybeWeightedArbitrary<Damage>[]>(
    { weight: 20, arbitrary: fc.record({ tag, edits }) },
    fc.record({ tag, replacement: fc.option(tag, { nil: undefined }) }),
    ...sections.filter(isJson).map(({ tag }) => ({
      weight: 15,
      arbitrary: fc.record({ tag: fc.constant(tag), path, value }),
    })),
  );
  return fc.array(damage, { minLength: 1, maxLength: 2 });
}

function damageBytes(pack: Pack, bytes: Uint8Array, damage: Damage): Uint8Array | undefined {
  if ("edits" in damage) return applyEdits(bytes, damage.edits);
  if ("replacement" in damage) return pack.sections.find(({ tag }) => tag === damage.replacement)?.bytes;
  const whole = JSON.parse(new TextDecoder().decode(pack.sections.find(({ tag }) => tag === damage.tag)?.bytes));
  return new TextEncoder().encode(JSON.stringify(replacePart(whole, damage.path, damage.value)));
}

export function applyDamage(pack: Pack, damages: readonly Damage[]): Section[] {
  return damages.reduce(
    (sections, damage) =>
      sections.flatMap((each) => {
        const bytes = each.tag === damage.tag ? damageBytes(pack, each.bytes, damage) : each.bytes;
        return bytes ? { ...each, bytes } : [];
      }),
    pack.sections.filter(({ tag }) => tag !== META_TAG),
  );
}

export function reseal(bytes: Uint8Array): Uint8Array {
  if (bytes.length < HEADER_BYTES) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  view.setUint32(HEADER.length, bytes.length, true);
  view.setUint32(HEADER.checksum, crc32(bytes.subarray(HEADER.sectionCount)), true);
  return bytes;
}

/** The same pack with other bytes next to each section, so that a read outside one shows as a different answer. */
export function withOtherSurroundings(pack: Pack, sections: readonly Section[]): Uint8Array {
  const filler = section("FILL", new Uint8Array(256).fill(0xa5), true);
  const bytes = writePack(pack.meta, [filler, ...sections.toReversed().flatMap((each) => [each, filler])]);
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < view.getUint32(HEADER.sectionCount, true); i++) {
    const row = HEADER_BYTES + i * ROW_BYTES;
    const end = view.getUint32(row + ROW.offset, true) + view.getUint32(row + ROW.length, true);
    bytes.fill(0xa5, end, Math.ceil(end / SECTION_ALIGNMENT) * SECTION_ALIGNMENT);
  }
  return reseal(bytes);
}
