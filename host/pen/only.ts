import { badOption, describeValue } from "../core/errors.js";

/** An `only` option as one NFC string, or undefined for no restriction. */
export function checkOnly(only: string | Iterable<string> | undefined, name = "only"): string | undefined {
  if (only == null) return undefined;
  if (typeof only[Symbol.iterator] !== "function") {
    throw badOption(`${name} must be a string or a list of characters, not ${describeValue(only)}`);
  }
  const texts = typeof only === "string" ? [only] : [...only];
  const wrong = texts.findIndex((text) => typeof text !== "string");
  if (wrong < 0) return texts.join("").normalize("NFC");
  throw badOption(`item ${wrong + 1} of ${name} is ${describeValue(texts[wrong])}, not a string`);
}
