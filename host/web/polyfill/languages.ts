import type { Language } from "../../core/tags.js";

const SCRIPTS: Record<string, Record<string, Language>> = {
  zh: { Hans: "zh-Hans", Hant: "zh-Hant" },
  ja: { Jpan: "ja", Hira: "ja", Kana: "ja", Hrkt: "ja" },
  ko: { Kore: "ko", Hang: "ko" },
};

/** What a BCP 47 tag needs; undefined in place of what hanpen cannot read. Bare `zh` needs both scripts. */
function needsOf(tag: string): (Language | undefined)[] {
  try {
    const locale = new Intl.Locale(tag);
    if (locale.language === "zh" && (locale.script === "Hani" || !(locale.script || locale.region))) {
      return ["zh-Hans", "zh-Hant"];
    }
    // Every pack reads English among its own language, but none is made for English alone.
    if (locale.language === "en" && locale.maximize().script === "Latn") return [];
    return [SCRIPTS[locale.language]?.[locale.maximize().script ?? ""]];
  } catch {
    return [undefined];
  }
}

/** The languages among `available` that together cover all of `tags`. Empty if they cannot, or nothing was asked. */
export function coverTags(tags: readonly string[], available: readonly Language[]): Language[] {
  const chosen = tags.flatMap(needsOf).map((need) => {
    const fitting = need?.startsWith("zh") ? [need, "han" as const] : [need];
    return fitting.find((language) => language && available.includes(language));
  });
  return chosen.includes(undefined) ? [] : [...new Set(chosen as Language[])];
}
