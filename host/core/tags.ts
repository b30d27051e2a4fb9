import { badOption, describeValue } from "./errors.js";

export const LANGUAGES = ["zh-Hans", "zh-Hant", "ja", "ko", "han"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Tried in order on a lower-case tag with hyphens, so that a script outranks a region. */
const ALIASES: readonly [RegExp, Language][] = [
  [/^zh-hans(-[a-z]{2})?$/, "zh-Hans"],
  [/^zh-(hant(-[a-z]{2})?|tw|hk|mo|cht)$/, "zh-Hant"],
  [/^zh(-(cn|sg|my|chs))?$/, "zh-Hans"],
  [/^(ja|jp|jpn)(-jpan)?(-jp)?$/, "ja"],
  [/^(ko|kr|kor)(-kore|-hang)?(-kr|-kp)?$/, "ko"],
  [/^hani?$/, "han"],
];

/** The language that a BCP 47 tag or a locale name such as `zh_TW.UTF-8` asks for. */
export function parseLanguage(tag: string): Language {
  const plain = String(tag).trim().toLowerCase().replace(/_/g, "-").replace(/\..*/, "");
  const language = ALIASES.find(([pattern]) => pattern.test(plain))?.[1];
  if (language) return language;
  throw badOption(`unknown language ${describeValue(tag)}; use one of ${LANGUAGES.join(", ")}`);
}
