import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { characterTag, type KoreanTag, type Morpheme, TAGS } from "../../../../host/language/korean/morphology/tags.js";
import { dataPath } from "../../../data/paths.js";
import { canonicalEnding, isEndingTag } from "../morphology/endings.js";

export interface TaggedEojeol {
  text: string;
  /** Digits, Latin letters and signs are one morpheme each. Undefined where the annotation is unusable. */
  morphemes: Morpheme[] | undefined;
}

/** The KAIST tags (lower case), and the Sejong tags that are finer than ours, under the tag that each becomes. */
const MERGED: Partial<Record<KoreanTag, string>> = {
  NNG: "ncn ncpa ncps XR",
  NNP: "nq",
  NNB: "nbn nbu NNBC",
  NP: "npp npd",
  NR: "nnc nno",
  VV: "pvg pvd",
  VA: "paa pad VCN",
  VX: "px",
  VCP: "jp",
  MM: "mma mmd MMA MMD MMN",
  MAG: "mag mad",
  MAJ: "maj",
  IC: "ii",
  JKS: "jcs jcc JKC",
  JKO: "jco",
  JKG: "jcm",
  JKB: "jca jct",
  JKQ: "jcr",
  JX: "jxc jxt jxf jcv JKV",
  JC: "jcj",
  EP: "ep",
  EF: "ef",
  EC: "ecc ecs ecx",
  ETN: "etn",
  ETM: "etm",
  XPN: "xp",
  XSN: "xsn xsa",
  XSV: "xsv",
  XSA: "xsm",
};

const TAG_OF = new Map<string, KoreanTag>([
  ...TAGS.filter((tag) => !tag.startsWith("S")).map((tag) => [tag, tag] as const),
  ...TAGS.flatMap((tag) => (MERGED[tag]?.split(" ") ?? []).map((source) => [source, tag] as const)),
]);

/** Our tag for a word's KAIST or Sejong tag. Signs have none here: their characters decide. */
export const mapTag = (source: string): KoreanTag | undefined => TAG_OF.get(source);

/** Prefinal endings that one annotator writes whole and another in parts. */
const PREFINAL_PARTS = /^(시)?(었)?(었)?(겠)?(더)?$/;

function mapHangul(text: string, tag: KoreanTag): Morpheme[] {
  if (!isEndingTag(tag)) return [{ text, tag }];
  const ending = canonicalEnding(text);
  const parts = tag === "EP" ? PREFINAL_PARTS.exec(ending.replace("셨", "시었"))?.slice(1) : undefined;
  return (parts?.filter(Boolean) ?? [ending]).map((text) => ({ text, tag }));
}

function mapMorpheme(text: string, source: string): Morpheme[] | undefined {
  const tag = mapTag(source);
  const bound = tag !== undefined && /^[EJ]/.test(tag);
  const mapped: Morpheme[] = [];
  for (const [piece] of text.matchAll(bound ? /[ㄴㄹㅁㅂㅆ][가-힣]*|[가-힣]+|./gu : /[가-힣]+|./gu)) {
    const sign = bound && /^[ㄴㄹㅁㅂㅆ]/.test(piece) ? undefined : characterTag(piece);
    if (sign) mapped.push({ text: piece, tag: sign });
    else if (tag) mapped.push(...mapHangul(piece, tag));
    else return undefined;
  }
  return mapped;
}

/** One row of a treebank in our tags and our spellings of endings. */
export function mapAnalysis(morphemes: string, tags: string): Morpheme[] | undefined {
  const texts = morphemes.split(" ");
  const sources = tags.split(" ");
  if (texts.length !== sources.length) return undefined;
  const mapped = texts.map((text, i) => mapMorpheme(text, sources[i]));
  return mapped.includes(undefined) ? undefined : (mapped as Morpheme[][]).flat();
}

/** The sentences of a file of token rows. */
export function readTreebank(file: string): TaggedEojeol[][] {
  const known = new Map<string, TaggedEojeol>();
  const readRow = (row: string): TaggedEojeol => {
    let eojeol = known.get(row);
    if (!eojeol) {
      const [text, morphemes = "", tags = ""] = row.split("\t");
      eojeol = { text, morphemes: mapAnalysis(morphemes, tags) };
      known.set(row, eojeol);
    }
    return eojeol;
  };
  const sentences = gunzipSync(readFileSync(dataPath(`text/ko/${file}`)))
    .toString("utf8")
    .normalize("NFC")
    .split("\n\n");
  return sentences.map((rows) => rows.split("\n").filter(Boolean).map(readRow)).filter((rows) => rows.length > 0);
}

export const sentenceText = (sentence: readonly TaggedEojeol[]): string => sentence.map(({ text }) => text).join(" ");
