// Characters whose ink is the same but for size, place or weight, none of which one character alone shows.

import { kanaPairs } from "../../../host/core/kana.js";

const LATIN =
  "cCСс oOΟοОо。°゜○◯●〇 pPΡРр sS vVν∨ wW xXΧχХх× zZΖ AΑА aа BΒВв EΕЕ eе HΗНн KΚκКк MΜМм NΝ TΤТт┬┳┯┰ YΥ yУу U∪υ 3Зз";
const GREEK_AND_CYRILLIC = "ΓГг ΠПп ΦФф Δ△▲ Λ∧ Дд Жж Ии Йй Лл Цц Чч Шш Щщ Ъъ Ыы Ьь Ээ Юю Яя IΙ";
const MARKS = ".·・ -ー—―‐−_‾￣─━ ~〜 、` ,’ '′´ \"″ ‥¨ |│┃ +┼╋┿╂ =〓 #♯ ∥‖ ☆★ ♡♥ ◇◆ □■ ▽▼∇";
const BOX_DRAWING = "┌┏ ┐┓ └┗ ┘┛ ├┣┠┝ ┤┫┨┥ ┴┻┷┸⊥";

const KANA = kanaPairs().map(([small, large]) => large + small);

const GROUPS = [...`${LATIN} ${GREEK_AND_CYRILLIC} ${MARKS} ${BOX_DRAWING}`.split(" "), ...KANA];
const groupOf = new Map(GROUPS.flatMap((group) => [...group].map((character) => [character, [...group]] as const)));

/** A character and its twins, the usual reading of their ink first. They share their shapes and their prototypes. */
export function twinsOf(character: string): readonly string[] {
  // Full-width punctuation is written like its narrow form.
  const narrow = character >= "！" && !groupOf.has(character) ? character.normalize("NFKC") : character;
  return groupOf.get(narrow) ?? [narrow];
}
