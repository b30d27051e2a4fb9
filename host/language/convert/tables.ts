import { badPack, type Pack, sectionBytes } from "../../core/pack/read.js";

export const TABLES_TAG = "CONV";
export const CUES_TAG = "CUES";

/** In which sentences a regional word is replaced. */
export const SCOPE = { any: 0, notTargetScript: 1, sourceScript: 2 } as const;

export interface RegionalWord {
  /** In simplified characters, whichever script it is met in. */
  source: string;
  target: string;
  scope: number;
  /** Whether it is replaced where no exception applies. */
  usual: boolean;
  /** The text before it and the text after it, in simplified characters, that reverse `usual`. */
  exceptions: [before: string, after: string][];
}

/** Row `n` holds the characters that cost `n` nats. */
export interface NameTables {
  /** In their traditional forms. */
  surnames: string[];
  /** Simplified. */
  given: string[];
}

/** Every character here is one UTF-16 unit, except in `supplementary`. The first packs lack the optional tables. */
export interface ConversionTables {
  /** A character, then its traditional forms, commonest first. */
  traditional: string[];
  /** A character, then its usual simplified form. */
  simplified: string[];
  /** Characters with no dominant form, so that each occurrence is searched. Others need a cue. */
  contested: string;
  /** Characters that are one of their own traditional forms, but a rare one: 后, 于. */
  rarelyTraditional: string;
  /** A traditional word, then its simplified spelling, where that is not character by character. */
  spellings: [string, string][];
  regional: { "zh-CN": RegionalWord[]; "zh-TW": RegionalWord[] };
  /** A character, then its form in that script, where either lies beyond U+FFFF. */
  supplementary?: { traditional: string[]; simplified: string[] };
  /** Taiwan's form of a character, then Hong Kong's. */
  hongKong?: string[];
  names?: NameTables;
}

const MAX_FORMS = 8;
const MAX_WORD_LENGTH = 64;

const isText = (value: unknown, least: number, most: number): boolean =>
  typeof value === "string" && value.length >= least && value.length <= most;

const isRegionalWord = ({ source, target, scope, usual, exceptions }: RegionalWord): boolean =>
  isText(source, 1, MAX_WORD_LENGTH) &&
  isText(target, 1, MAX_WORD_LENGTH) &&
  typeof scope === "number" &&
  typeof usual === "boolean" &&
  exceptions.every(([before, after]) => isText(before, 0, MAX_WORD_LENGTH) && isText(after, 0, MAX_WORD_LENGTH));

const areRows = (rows: string[], least: number, most: number): boolean => rows.every((row) => isText(row, least, most));

const areOptionalTables = ({ supplementary, hongKong = [], names }: ConversionTables): boolean =>
  areRows(hongKong, 2, 2) &&
  (!supplementary || [supplementary.traditional, supplementary.simplified].every((rows) => areRows(rows, 3, 4))) &&
  (!names || [names.surnames, names.given].every((rows) => areRows(rows, 0, 0x10000)));

const areTables = (tables: ConversionTables): boolean =>
  areRows(tables.traditional, 2, 1 + MAX_FORMS) &&
  areRows(tables.simplified, 2, 2) &&
  areRows([tables.contested, tables.rarelyTraditional], 0, 0x10000) &&
  areOptionalTables(tables) &&
  tables.spellings.every(
    (pair) =>
      Array.isArray(pair) && isText(pair[0], 1, MAX_WORD_LENGTH) && isText(pair[1], pair[0].length, pair[0].length),
  ) &&
  [...tables.regional["zh-CN"], ...tables.regional["zh-TW"]].every(isRegionalWord);

export function readTables(pack: Pick<Pack, "sections">): ConversionTables {
  const bytes = sectionBytes(pack, TABLES_TAG);
  try {
    const tables: ConversionTables = JSON.parse(new TextDecoder().decode(bytes));
    if (areTables(tables)) return tables;
  } catch {
    // Not JSON, or not of this shape: the same fault as a bad row.
  }
  throw badPack(`pack is corrupt: section ${TABLES_TAG} does not hold conversion tables`);
}

/** The cues are a Bloom filter with one hash: a bit for each character and neighbour that may call for a form other than the usual. */
export const CUE_BYTES = 1 << 16;

/** Characters are taken in their simplified forms. `side` is -1 for the neighbour before, and 1 for the one after. */
export const cueBit = (character: number, neighbour: number, side: number): number =>
  Math.imul(Math.imul(character * side, 0x9e3779b1) ^ neighbour, 0x85ebca6b) >>> 13;
