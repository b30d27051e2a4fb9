import { badOption, describeValue, HanpenError, pastLimit } from "../../core/errors.js";
import type { Converter } from "../convert/script-converter.js";
import { parseTarget, type Target } from "../convert/targets.js";
import { HtmlScanner } from "./html.js";
import { scanMarkdown } from "./markdown.js";
import { MARKUPS, MAX_DOCUMENT_LENGTH, type Markup } from "./names.js";
import { Rewriter } from "./rewriter.js";
import { scanSubtitles } from "./subtitles.js";

export { type ErrorCode, HanpenError } from "../../core/errors.js";
export { guessMarkup, type Markup } from "./names.js";

export interface MarkupOptions {
  /** From `hanpen/convert`. */
  converter: Converter;
  to: Target;
  markup: Markup;
}

/**
 * Converts the text of a document, across its inline tags. The rest stays as it is, but for a declared language that
 * is no longer true, and a declared encoding, which becomes UTF-8.
 */
export function convertMarkup(document: string, options: MarkupOptions): string {
  const { converter, markup } = options ?? {};
  const to = parseTarget(options?.to);
  if (!converter?.convertParts) throw badOption("convertMarkup needs a converter, from createConverter");
  if (!MARKUPS.includes(markup)) {
    throw badOption(`markup must be one of ${MARKUPS.join(", ")}, not ${describeValue(markup)}`);
  }
  // The converter also refuses what is not a string.
  if (markup === "none" || typeof document !== "string") return converter.convert(document, { to });
  if (document.length > MAX_DOCUMENT_LENGTH) {
    throw new HanpenError("bad-text", pastLimit("characters in a document with markup", MAX_DOCUMENT_LENGTH));
  }
  const rewriter = new Rewriter(document, converter, to);
  if (markup === "html") new HtmlScanner(rewriter).scan(0, document.length);
  else if (markup === "markdown") scanMarkdown(rewriter);
  else scanSubtitles(rewriter);
  return rewriter.finish();
}
