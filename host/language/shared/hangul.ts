// Arithmetic on precomposed Hangul syllables (the Unicode Standard, section 3.12).

export const ONSETS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
export const VOWELS = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
/** A space stands for no coda. */
export const CODAS = " ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";

const FIRST = 0xac00;
const COUNT = ONSETS.length * VOWELS.length * CODAS.length;

export interface Jamo {
  onset: string;
  vowel: string;
  coda: string;
}

export const isSyllable = (code: number): boolean => code >= FIRST && code < FIRST + COUNT;

/** The index of a syllable's coda in `CODAS`. Subtracting it from the code point removes the coda. */
export const codaIndex = (code: number): number => (code - FIRST) % CODAS.length;

/** The numbers of onsets, vowels and codas. */
export const JAMO_COUNTS: readonly number[] = [ONSETS.length, VOWELS.length, CODAS.length];

/** A syllable's indexes in `ONSETS`, `VOWELS` and `CODAS`. */
export function jamoIndexes(code: number): number[] {
  const body = Math.floor((code - FIRST) / CODAS.length);
  return [Math.floor(body / VOWELS.length), body % VOWELS.length, codaIndex(code)];
}

export function splitSyllable(syllable: string): Jamo {
  const [onset, vowel, coda] = jamoIndexes(syllable.charCodeAt(0));
  return { onset: ONSETS[onset], vowel: VOWELS[vowel], coda: CODAS[coda] };
}

export function joinSyllable({ onset, vowel, coda }: Jamo): string {
  const body = ONSETS.indexOf(onset) * VOWELS.length + VOWELS.indexOf(vowel);
  return String.fromCharCode(FIRST + body * CODAS.length + CODAS.indexOf(coda));
}
