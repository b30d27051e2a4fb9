import type { KoreanTag } from "../../../../host/language/korean/morphology/tags.js";
import { dataLines } from "../../../data/paths.js";
import { canonicalEnding } from "../morphology/endings.js";
import { keyOf, type MorphemeKey } from "../morphology/keys.js";
import { mapTag } from "./treebank.js";

export interface WordLists {
  /** The Basic Korean Dictionary: every word goes into the pack. */
  basic: Set<MorphemeKey>;
  /** Larger and looser lists: a word goes in if the text uses it. */
  extra: Set<MorphemeKey>;
}

const BASIC_TAGS: Record<string, KoreanTag> = {
  명사: "NNG",
  "의존 명사": "NNB",
  대명사: "NP",
  수사: "NR",
  동사: "VV",
  형용사: "VA",
  "보조 동사": "VX",
  "보조 형용사": "VX",
  관형사: "MM",
  부사: "MAG",
  감탄사: "IC",
  조사: "JX",
  어미: "EF",
};

const MECAB_TAGS = new Set(["NNG", "NNP", "NNBC", "XR", "VV", "VA", "MAG", "IC", "EC", "EF", "ETM"]);
const OPEN_TEXT_COMMON = /^noun\/(nouns|foreign|slangs|neologism|fashion)$/;

const rows = (file: string): string[][] => dataLines(`text/ko/${file}`).map((line) => line.split("\t"));

/** Files a word the way the treebanks cut it: 공부하 is the noun 공부 with a suffix, and so is 구체적. */
function addWord(list: Set<MorphemeKey>, text: string, tag: KoreanTag): void {
  if (tag.startsWith("E")) {
    if (/^[ㄴㄹㅁㅂ]?[가-힣]+$/.test(text)) list.add(keyOf(canonicalEnding(text), tag));
    return;
  }
  if (!/^[가-힣]{1,10}$/.test(text)) return;
  const suffix = tag === "VV" || tag === "VA" ? /^(..+)(하|되|시키|스럽)$/ : /^(..+)적$/;
  const root = tag === "MAG" || tag === "NNP" ? undefined : suffix.exec(text)?.[1];
  list.add(root ? keyOf(root, "NNG") : keyOf(text, tag));
}

export function readWordLists(): WordLists {
  const basic = new Set<MorphemeKey>();
  for (const [headword, partOfSpeech] of rows("words-krdict.tsv.gz")) {
    const tag = BASIC_TAGS[partOfSpeech];
    if (tag) addWord(basic, tag.startsWith("V") ? headword.replace(/다$/, "") : headword.replace(/^-/, ""), tag);
  }
  const extra = new Set<MorphemeKey>();
  for (const [text, source, , type] of rows("words-mecab-ko-dic.tsv.gz")) {
    // One loosely attested syllable would explain any misreading.
    if (!MECAB_TAGS.has(source) || type === "Inflect" || type === "Preanalysis" || text.length < 2) continue;
    addWord(extra, text, mapTag(source) as KoreanTag);
  }
  for (const [text, list] of rows("words-open-korean-text.tsv.gz")) {
    if (!list.startsWith("noun/") || text.length < 2) continue;
    if ([basic, extra].some((known) => known.has(keyOf(text, "NNG")) || known.has(keyOf(text, "NNP")))) continue;
    addWord(extra, text, OPEN_TEXT_COMMON.test(list) ? "NNG" : "NNP");
  }
  return { basic, extra };
}
