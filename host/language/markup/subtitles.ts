// The parsers of these formats write times and spacing anew, so the cues are found here, line by line.

import { HanpenError } from "../../core/errors.js";
import { isOtherHanLanguage, type Rewriter, type Syntax, syntaxWith } from "./rewriter.js";

const PLAIN = syntaxWith();
const WEBVTT = syntaxWith(/[&<>]/g);

const TIMING = /^\s*[\d:.,]+\s*-->/;
/** SubRip's and WebVTT's tags, with the override tags that SubRip borrows; and those of ASS, with its hard space. */
const CUE_TAG = /<\/?[a-z\d][^<>]*>|\{\\[^{}]*\}/gi;
const ASS_TAG = /\{[^{}]*\}|\\h/g;
/** Subtitles often have Japanese beside the Chinese, in lines of its own. */
const JAPANESE = /\p{sc=Hiragana}.*\p{sc=Hiragana}/u;
const ASS_FIELDS = 10;

/** Adds one displayed line to the open paragraph, without the spaces at its ends: a word may run on past those. */
function addLine(rewriter: Rewriter, start: number, line: string, tags: RegExp, syntax: Syntax): void {
  if (JAPANESE.test(line.replace(tags, ""))) {
    rewriter.endParagraph();
    return;
  }
  const shown = line.replace(tags, (tag) => " ".repeat(tag.length));
  const [first, last] = [shown.length - shown.trimStart().length, shown.trimEnd().length];
  const add = (from: number, to: number): void => {
    if (from < last && to > first) rewriter.text(start + Math.max(from, first), start + Math.min(to, last), syntax);
  };
  let [at, isKept] = [0, false];
  for (const { 0: tag, index } of line.matchAll(tags)) {
    if (!isKept) add(at, index);
    at = index + tag.length;
    if (tag.startsWith("<lang ")) {
      isKept = isOtherHanLanguage(tag.slice(6, -1));
      rewriter.language(start + index + 6, start + at - 1);
    } else if (tag === "</lang>") isKept = false;
  }
  if (!isKept) add(at, line.length);
}

const linesOf = (source: string): Iterable<RegExpExecArray> => source.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g);

/** The text of a `Dialogue` is its last field. */
function scanAss(rewriter: Rewriter): void {
  let fields = ASS_FIELDS;
  for (const { 1: line, index } of linesOf(rewriter.source)) {
    if (/^Format:.*,\s*Text\s*$/i.test(line)) fields = line.split(",").length;
    if (!/^\ufeff?\s*Dialogue:/i.test(line)) continue;
    let at = line.split(",", fields - 1).join(",").length + 1;
    // A line break inside an override block is none.
    for (const displayed of line.slice(at).split(/\\[Nn](?![^{}]*\})/)) {
      addLine(rewriter, index + at, displayed, ASS_TAG, PLAIN);
      at += displayed.length + 2;
    }
    rewriter.endParagraph();
  }
}

/** In WebVTT a cue ends at a blank line, and names, notes and styles follow. In SubRip only a number does. */
function scanCues(rewriter: Rewriter, isWebVtt: boolean): void {
  let inCue = false;
  for (const { 1: line, index } of linesOf(rewriter.source)) {
    const language = inCue ? undefined : /^Language:\s*/.exec(line)?.[0];
    if (language) rewriter.language(index + language.length, index + line.trimEnd().length);
    const isTiming = TIMING.test(line);
    if (isTiming || line.trim() === "") {
      rewriter.endParagraph();
      inCue = isTiming || (inCue && !isWebVtt);
    } else if (inCue) addLine(rewriter, index, line, CUE_TAG, isWebVtt ? WEBVTT : PLAIN);
  }
}

/** SubRip, WebVTT, ASS or SSA, as the contents show. */
export function scanSubtitles(rewriter: Rewriter): void {
  const { source } = rewriter;
  const isWebVtt = /^\ufeff?WEBVTT/.test(source);
  if (!isWebVtt && /^\ufeff?(\[Script Info\]|Dialogue:[^,\n]*,\d)/im.test(source)) scanAss(rewriter);
  else if (isWebVtt || source.includes("-->") || source.trim() === "") scanCues(rewriter, isWebVtt);
  else
    throw new HanpenError(
      "bad-text",
      "has no cue of SubRip, WebVTT or ASS subtitles; plain text needs the markup none",
    );
}
