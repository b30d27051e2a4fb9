import { FORM } from "../../../../host/language/korean/morphology/forms.js";
import { type Jamo, joinSyllable, splitSyllable } from "../../../../host/language/shared/hangul.js";

/** One spelling of a stem, and the `FORM`s that it serves as. */
export type StemForm = [spelling: string, gives: number];

const PLAIN = FORM.plain | FORM.plainShort;
const LINKED = FORM.linked | FORM.linkedShort;
export const OPEN = PLAIN | LINKED | FORM.openStem;
const CLOSED = PLAIN | FORM.closedStem;

// The irregular classes are closed, or their exceptions are, and a compound follows its last root. A few stems are
// two verbs: 묻어 and 물어, 굽어 and 구워, 이르러 and 일러.
const IRREGULAR_DIGEUT = /(걷|겯|긷|눋|듣|묻|붇|싣|컫|[깨내치]닫)$/;
const REGULAR_BIEUP = /(입|잡|씹|뽑|접|집|업|좁|꼽|수줍|굽|^곱)$/;
const IRREGULAR_SIOT = /(짓|잇|낫|붓|긋|젓|잣)$/;
const IRREGULAR_HIEUT = /[렇떻갛겋맣멓랗얗옇]$/;
const PLAIN_REU = /(따르|치르|들르|다다르|우러르)$/;
const TAKES_REO = /(이르|푸르|^누르|노르)$/;
const ONLY_REO = /(푸르|노르)$/;

const withLast = (stem: string, change: Partial<Jamo>): string =>
  stem.slice(0, -1) + joinSyllable({ ...splitSyllable(stem.slice(-1)), ...change });
const isBright = (syllable: string): boolean => "ㅏㅑㅗㅘ".includes(splitSyllable(syllable).vowel);
const harmony = (stem: string): string => (isBright(stem.slice(-1)) ? "아" : "어");

const CONTRACTIONS: Record<string, string> = { ㅗ: "ㅘ", ㅜ: "ㅝ", ㅣ: "ㅕ", ㅚ: "ㅙ" };

function reuInfinitives(stem: string): string[] {
  const before = stem.slice(0, -1);
  const doubled = withLast(before, { coda: "ㄹ" }) + (isBright(before.slice(-1)) ? "라" : "러");
  if (ONLY_REO.test(stem)) return [`${stem}러`];
  return TAKES_REO.test(stem) ? [`${stem}러`, doubled] : [doubled];
}

/** Every way to write a stem that ends in a vowel together with 어. */
function openInfinitives(stem: string): string[] {
  const { vowel } = splitSyllable(stem.slice(-1));
  const before = stem.slice(0, -1);
  if (stem.endsWith("하")) return [`${stem}여`, `${before}해`];
  if (stem === "푸") return ["퍼"];
  if (/^(그러|이러|저러|어쩌|고러|요러)$/.test(stem)) return [withLast(stem, { vowel: "ㅐ" })];
  if (stem === "아니") return ["아니어"];
  if (vowel === "ㅡ") {
    const irregular = stem.endsWith("르") && before && splitSyllable(before.slice(-1)).coda === " ";
    if (irregular && !PLAIN_REU.test(stem)) return reuInfinitives(stem);
    const bright = before !== "" && isBright(before.slice(-1)) && !/[쓰뜨]$/.test(stem);
    return [withLast(stem, { vowel: bright ? "ㅏ" : "ㅓ" })];
  }
  if ("ㅏㅓ".includes(vowel)) return [stem];
  if ("ㅐㅔㅕ".includes(vowel)) return [stem, `${stem}어`];
  const contracted = CONTRACTIONS[vowel] ? [withLast(stem, { vowel: CONTRACTIONS[vowel] })] : [];
  return stem.endsWith("오") ? contracted : [stem + harmony(stem), ...contracted];
}

const infinitives = (spellings: string[]): StemForm[] => spellings.map((spelling) => [spelling, FORM.infinitive]);

/** The forms of a stem that stays apart from 으 and 어, after it has become `changed`. */
const beforeVowels = (changed: string): StemForm[] => [
  [`${changed}으`, LINKED],
  ...infinitives([changed + harmony(changed)]),
];

function hieutForms(stem: string): StemForm[] {
  const { vowel } = splitSyllable(stem.slice(-1));
  const bare = withLast(stem, { coda: " " });
  const fused = /^([그이저]렇|아무렇|어떻)$/.test(stem) ? "ㅐ" : ({ ㅓ: "ㅔ", ㅑ: "ㅒ", ㅕ: "ㅖ" }[vowel] ?? "ㅐ");
  return [[bare, LINKED | FORM.plainShort], ...infinitives([withLast(bare, { vowel: fused })])];
}

function closedForms(stem: string, coda: string): StemForm[] {
  const bare = withLast(stem, { coda: " " });
  if (coda === "ㄷ" && IRREGULAR_DIGEUT.test(stem)) {
    return [...beforeVowels(withLast(stem, { coda: "ㄹ" })), ...(/(걷|묻)$/.test(stem) ? beforeVowels(stem) : [])];
  }
  if (coda === "ㅂ" && (!REGULAR_BIEUP.test(stem) || /^(굽|곱)$/.test(stem))) {
    const irregular: StemForm[] = [
      [`${bare}우`, LINKED],
      ...infinitives([bare + (/(돕|^곱)$/.test(stem) ? "와" : "워")]),
    ];
    return REGULAR_BIEUP.test(stem) ? [...irregular, ...beforeVowels(stem)] : irregular;
  }
  if (coda === "ㅅ" && IRREGULAR_SIOT.test(stem)) return beforeVowels(bare);
  if (coda === "ㅎ" && IRREGULAR_HIEUT.test(stem)) return hieutForms(stem);
  return [...beforeVowels(stem), ...(stem.endsWith("놓") ? infinitives([`${stem.slice(0, -1)}놔`]) : [])];
}

/** The spellings of a stem or of a prefinal ending. One spelling may be listed more than once. */
export function conjugate(stem: string): StemForm[] {
  const { coda } = splitSyllable(stem.slice(-1));
  if (coda === " ") return [[stem, OPEN], ...infinitives(openInfinitives(stem))];
  if (coda !== "ㄹ") return [[stem, CLOSED], ...closedForms(stem, coda)];
  return [
    [stem, FORM.plain | FORM.linked],
    [withLast(stem, { coda: " " }), FORM.plainShort | FORM.linkedShort | FORM.openStem | FORM.lostRieul],
    ...infinitives([stem + harmony(stem)]),
  ];
}
