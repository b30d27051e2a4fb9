import { fromBase64 } from "./base64.js";

/** Stands in for the global within hanpen/portable, where it decodes the line weights for packs that have none. */
export const atob = (text: string): string =>
  Array.from(fromBase64(text), (byte) => String.fromCharCode(byte)).join("");
