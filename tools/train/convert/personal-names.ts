import type { NameTables } from "../../../host/language/convert/tables.js";
import { addCount, sum } from "../../common/counts.js";
import type { Entries } from "../../data/corpora/dictionaries.js";
import type { CharacterTables } from "./opencc-tables.js";

/** Common surnames in their traditional forms, listed by a model. Those that are mostly other words are left out. */
const SURNAMES =
  "王李張劉陳楊趙吳孫朱黃周徐胡郭何林羅鄭梁謝宋唐許鄧馮韓曹曾彭蕭肖蔡潘田董袁于余葉蔣杜蘇魏程呂丁沈任姚盧傅鍾姜崔譚廖范汪陸金石戴賈韋" +
  "夏邱侯鄒熊孟秦江閻薛尹雷黎史陶賀顧毛郝龔邵錢嚴賴覃洪武莫孔馬高湯康施牛樊葛邢齊喬伍龐顏倪莊聶章魯岳翟殷詹申歐耿蘭焦俞柳甘祝寧" +
  "符舒阮柯紀梅童凌畢季裴霍涂苗谷盛曲翁冉駱藍游辛靳柴蒙鮑喻祁蒲房滕屈饒牟艾尤穆卓褚婁竇戚岑郁朴卜党仇";
/** A word that begins with one of these and is tagged as a name nearly always is one. */
const SURE_SURNAMES = "王李张刘陈杨赵吴孙朱郭郑邓冯韩曹彭蔡潘董袁蒋魏吕姚崔谭廖汪徐宋";
/** In nats. Rarer characters are not taken for a part of a given name. */
const MAX_COST = 9;

/** The characters of some counts, in a row for each whole number of nats that they cost. */
function byCost(counts: Map<string, number>): string[] {
  const total = sum(counts.values());
  const rows = new Array<string>(MAX_COST + 1).fill("");
  for (const [character, count] of counts) {
    const cost = Math.round(Math.log(total / count));
    if (cost <= MAX_COST) rows[cost] += character;
  }
  return rows;
}

export interface NameModel {
  tables: NameTables;
  /** The traditional form of a word's surname, if the word is a personal name. */
  surnameOf(word: string, partOfSpeech?: string): string | undefined;
}

/** From the names of three characters in a simplified word list. */
export function learnNames(words: Entries, tables: CharacterTables): NameModel {
  const forms = new Map(Array.from(SURNAMES, (form) => [tables.toSimplified(form), form]));
  const isTagged = (partOfSpeech = ""): boolean => partOfSpeech === "nr" || partOfSpeech === "nrfg";
  const names = [...words].flatMap(([word, { partOfSpeech }]) =>
    word.length === 3 && isTagged(partOfSpeech) ? word : [],
  );
  const given = new Map<string, number>();
  for (const name of names)
    if (SURE_SURNAMES.includes(name[0])) for (const each of name.slice(1)) addCount(given, each);
  const givenRows = byCost(given);
  const usual = new Set(givenRows.slice(0, -1).join(""));
  const surnameOf: NameModel["surnameOf"] = (word, partOfSpeech) => {
    const [surname, ...rest] = tables.toSimplified(word);
    const isName = isTagged(partOfSpeech) && [1, 2].includes(rest.length) && rest.every((each) => usual.has(each));
    return isName ? forms.get(surname) : undefined;
  };
  const surnames = new Map(Array.from(SURNAMES, (form) => [form, 3]));
  for (const surname of names.flatMap((name) => surnameOf(name, "nr") ?? [])) addCount(surnames, surname);
  return { tables: { surnames: byCost(surnames), given: givenRows }, surnameOf };
}
