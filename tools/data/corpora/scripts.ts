import { Converter } from "opencc-js";

export type ScriptConversion = (text: string) => string;

/** OpenCC between two of its locales, set up when first used. It lends each script the other's text and words. */
function conversion(from: "cn" | "tw" | "t", to: "cn" | "tw"): ScriptConversion {
  let convert: ScriptConversion | undefined;
  return (text) => {
    convert ??= Converter({ from, to }) as ScriptConversion;
    return convert(text);
  };
}

export const simplifiedToTaiwan = conversion("cn", "tw");
export const taiwanToSimplified = conversion("tw", "cn");
export const traditionalToSimplified = conversion("t", "cn");
