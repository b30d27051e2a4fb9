import { ANY_SOUND, FORM, FREE, finalSound } from "../../../../host/language/korean/morphology/forms.js";
import type { Morpheme } from "../../../../host/language/korean/morphology/tags.js";
import { conjugate, OPEN } from "./conjugation.js";
import { attachEnding, isEndingTag } from "./endings.js";
import { keyOf, type MorphemeKey } from "./keys.js";

/** One way that a morpheme is written. It may start with a coda, and it may be empty. */
export interface Spelling {
  text: string;
  needs: number;
  gives: number;
  /** In nats, beyond the morpheme's own: for a spelling that is the exception. */
  cost: number;
}

const spelling = (text: string, needs: number, gives: number, cost = 0): Spelling => ({ text, needs, gives, cost });

const ELIDED_HA = [spelling("", ANY_SOUND, FORM.elided, 2)];
const FUSED_GENITIVE = (text: string): Spelling[] => [spelling(text, FREE, FORM.fusedGenitive)];

/** The contractions that no rule gives. */
const EXCEPTIONS: Record<MorphemeKey, Spelling[]> = {
  "거/NNB": [spelling("게", FREE, FORM.fusedSubject)],
  "것/NNB": [spelling("게", FREE, FORM.fusedSubject, 4)],
  "이거/NP": [spelling("이게", FREE, FORM.fusedSubject)],
  "그거/NP": [spelling("그게", FREE, FORM.fusedSubject)],
  "저거/NP": [spelling("저게", FREE, FORM.fusedSubject)],
  "이/JKS": [spelling("", FORM.fusedSubject, FORM.vowel)],
  "나/NP": FUSED_GENITIVE("내"),
  "너/NP": FUSED_GENITIVE("네"),
  "저/NP": FUSED_GENITIVE("제"),
  "의/JKG": [spelling("", FORM.fusedGenitive, FORM.vowel)],
  "하/XSV": ELIDED_HA,
  "하/XSA": ELIDED_HA,
  "게/EC": [spelling("케", FORM.elided, FORM.vowel)],
  "지/EC": [spelling("치", FORM.elided, FORM.vowel)],
  "도록/EC": [spelling("토록", FORM.elided, FORM.rieul)],
  "고자/EC": [spelling("코자", FORM.elided, FORM.vowel)],
  "ㅁ/ETN": [spelling("ㄻ", FORM.lostRieul, FORM.consonant)],
  "에요/EF": [spelling("예요", FORM.plain, FORM.vowel)],
};

const COPULA: Spelling[] = [
  spelling("이", FREE, OPEN),
  spelling("이어", FREE, FORM.infinitive),
  spelling("여", FORM.vowel | FORM.start, FORM.infinitive),
  spelling("", FORM.vowel, OPEN, 1.5),
];

/** Particles come in pairs, one for after a vowel and one for after a consonant. */
const PARTICLE_NEEDS: readonly [RegExp, number][] = [
  [/^[ㄴㄹ]/, FORM.vowel],
  [/^으/, FORM.consonant | FORM.start],
  [/^로/, FORM.vowel | FORM.rieul | FORM.start],
  [/^[이은을과아]/, FORM.consonant | FORM.rieul | FORM.start],
  [/^(가$|[를와는나랑라란든며여])/, FORM.vowel | FORM.start],
];

function soundOf(text: string): number {
  const last = text.slice(-1);
  if (/[가-힣]/.test(last)) return finalSound(last.charCodeAt(0));
  if (last === "") return FORM.vowel;
  return last === "ㄹ" ? FORM.rieul : FORM.consonant;
}

function stemSpellings(stem: string): Spelling[] {
  const spellings = conjugate(stem).map(([form, gives]) => spelling(form, FREE, gives));
  // 원하지 shortens to 원치, and 자연스러운 to 자연스런.
  if (/.하$/.test(stem)) spellings.push(spelling(stem.slice(0, -1), FREE, FORM.elided, 3));
  if (stem.endsWith("스럽")) spellings.push(spelling(`${stem.slice(0, -1)}러`, FREE, FORM.linkedShort, 2));
  return spellings;
}

function regularSpellings({ text, tag }: Morpheme): Spelling[] {
  if (tag === "VCP") return text === "이" ? COPULA : [];
  if (tag === "EP") {
    if (!/[가-힣]$/.test(text)) return [];
    return conjugate(text).map(([form, gives]) => spelling(...attachEnding(form), gives));
  }
  if (isEndingTag(tag)) return [spelling(...attachEnding(text), soundOf(text))];
  if (/^(V|XS[VA])/.test(tag)) return stemSpellings(text);
  const needs = tag.startsWith("J") ? PARTICLE_NEEDS.find(([pattern]) => pattern.test(text))?.[1] : undefined;
  return [spelling(text, needs ?? FREE, soundOf(text))];
}

/** Every spelling of a morpheme, with the forms of equal spellings merged. */
export function spellingsOf(morpheme: Morpheme): Spelling[] {
  const merged: Spelling[] = [];
  for (const next of [...regularSpellings(morpheme), ...(EXCEPTIONS[keyOf(morpheme.text, morpheme.tag)] ?? [])]) {
    const same = merged.find(({ text, needs }) => text === next.text && needs === next.needs);
    if (same) same.gives |= next.gives;
    else merged.push({ ...next });
  }
  return merged;
}
