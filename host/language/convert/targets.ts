import { badOption, describeValue } from "../../core/errors.js";

/** `zh-Hans`, `zh-Hant` and `zh-HK` change characters only. `zh-CN` and `zh-TW` also replace regional words. */
export const TARGETS = ["zh-Hans", "zh-Hant", "zh-CN", "zh-TW", "zh-HK"] as const;
export type Target = (typeof TARGETS)[number];

const ALIASES: Record<string, Target> = { "zh-hans-cn": "zh-CN", "zh-hant-tw": "zh-TW", "zh-hant-hk": "zh-HK" };

/** Takes any letter case, and locale names such as `zh_TW.UTF-8`. */
export function parseTarget(tag: unknown): Target {
  const plain = String(tag).trim().toLowerCase().replace(/_/g, "-").replace(/\..*/, "");
  const target = Object.hasOwn(ALIASES, plain) ? ALIASES[plain] : TARGETS.find((each) => each.toLowerCase() === plain);
  if (target) return target;
  throw badOption(`cannot convert to ${describeValue(tag)}; use one of ${TARGETS.join(", ")}`);
}

export const isTraditional = (target: Target): boolean => target !== "zh-Hans" && target !== "zh-CN";
