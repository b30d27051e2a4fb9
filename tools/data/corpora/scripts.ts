import { Converter } from "opencc-js";
import type { Credit } from "../../../host/core/pack/layout.js";

export const OPENCC_CREDIT: Credit = {
  source: "OpenCC's character and phrase tables, © Carbo Kuo and contributors",
  licence: "Apache-2.0",
};

export type Respelling = (text: string) => string;

/** OpenCC between two of its locales, set up when first used. It lends each script the other's text and words. */
function respelling(from: "cn" | "tw" | "t", to: "cn" | "tw"): Respelling {
  let convert: Respelling | undefined;
  return (text) => {
    convert ??= Converter({ from, to }) as Respelling;
    return convert(text);
  };
}

export const simplifiedToTaiwan = respelling("cn", "tw");
export const taiwanToSimplified = respelling("tw", "cn");
export const traditionalToSimplified = respelling("t", "cn");
export const traditionalToTaiwan = respelling("t", "tw");
