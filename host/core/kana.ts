export const SMALL_KANA = "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ";
const LARGE_KANA = "あいうえおつやゆよわかけアイウエオツヤユヨワカケ";

/** Each small kana with its full-size form: a pair that only size tells apart. */
export const kanaPairs = (): string[] => Array.from(SMALL_KANA, (small, i) => small + LARGE_KANA[i]);
