// hOCR 1.2, as XHTML that an HTML parser reads alike.

import type { Box } from "../core/box.js";
import { boundsOf } from "../core/box.js";
import type { Block, Page, PageCharacter, PageLine } from "./page.js";

/** A page, with what hOCR can say of its source. */
export interface HocrPage extends Omit<Page, "warnings"> {
  /** The path or address of its image. */
  file?: string;
}

const FIGURE_CLASSES = { graphic: "ocr_linedrawing", picture: "ocr_photo" } as const;
const CAPABILITIES = "ocr_page ocr_carea ocr_par ocr_line ocrx_word ocr_cinfo ocr_linedrawing ocr_photo ocrp_lang";
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Control characters, lone surrogates and non-characters have no spelling in XML, and become U+FFFD. */
const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"'\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? "\ufffd");

/**
 * hOCR's strings are ASCII, and have no escape for what would end one or its property, so all that is percent-encoded
 * as in an address. The percent signs of what is an address already stay.
 */
function quoted(text: string): string {
  const plain = /^https?:\/\//i.test(text) ? text : text.replaceAll("%", "%25");
  return `"${plain.replace(/\p{Cs}/gu, "\ufffd").replace(/[";]|[^ -~]/gu, encodeURIComponent)}"`;
}

const corners = ({ left, top, right, bottom }: Box): string => `${left} ${top} ${right} ${bottom}`;
const confidence = (score: number): number => Math.round(100 * score);

const startTag = (tag: string, role: string, id: string, properties: readonly string[], attributes = ""): string =>
  `<${tag} class="${role}" id="${id}" title="${escapeMarkup(properties.join("; "))}"${attributes}>`;

/** The runs of characters between word spaces. A Chinese or Japanese line is mostly one run, so no tool adds spaces to it. */
function splitWords(characters: readonly PageCharacter[]): PageCharacter[][] {
  const words: PageCharacter[][] = [[]];
  for (const character of characters) {
    if (character.text === " ") words.push([]);
    else words[words.length - 1].push(character);
  }
  return words.filter((word) => word.some(({ text }) => text !== ""));
}

function formatWord(word: readonly PageCharacter[], id: string): string {
  const box = boundsOf(word.map((character) => character.box));
  const score = word.reduce((sum, character) => sum + character.score, 0) / word.length;
  // Conversion can leave a printed character with several code points or none, and hOCR wants a box for each.
  const byCodePoint = word.flatMap((character) => Array.from(character.text, () => character));
  const details = [
    `x_bboxes ${byCodePoint.map((character) => corners(character.box)).join(" ")}`,
    `x_confs ${byCodePoint.map((character) => confidence(character.score)).join(" ")}`,
  ];
  return [
    startTag("span", "ocrx_word", `word_${id}`, [`bbox ${corners(box)}`, `x_wconf ${confidence(score)}`]),
    startTag("span", "ocr_cinfo", `cinfo_${id}`, details),
    escapeMarkup(word.map(({ text }) => text).join("")),
    "</span></span>",
  ].join("");
}

function formatLine({ box, characters }: PageLine, id: string): string {
  const words = splitWords(characters).map((word, i) => formatWord(word, `${id}_${i + 1}`));
  return `${startTag("span", "ocr_line", `line_${id}`, [`bbox ${corners(box)}`])}${words.join(" ")}</span>`;
}

function formatBlock(block: Block, id: string, pageLanguage: string): string {
  const place = [`bbox ${corners(block.box)}`];
  if (block.kind !== "text") return `${startTag("div", FIGURE_CLASSES[block.kind], `block_${id}`, place)}</div>`;
  const style = block.direction === "vertical" ? ' style="writing-mode: vertical-rl"' : "";
  const { language = pageLanguage } = block;
  const lang = language === pageLanguage ? "" : ` lang="${escapeMarkup(language)}"`;
  return [
    startTag("div", "ocr_carea", `block_${id}`, place, lang + style),
    startTag("p", "ocr_par", `par_${id}`, place),
    block.lines.map((line, i) => formatLine(line, `${id}_${i + 1}`)).join("<br/>\n"),
    "</p>",
    "</div>",
  ].join("\n");
}

/** What precedes the pages of a document. */
export const HOCR_START: string = `<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml">
<head>
<meta charset="utf-8"/>
<title>hanpen</title>
<meta name="ocr-system" content="hanpen"/>
<meta name="ocr-capabilities" content="${CAPABILITIES}"/>
</head>
<body>
`;

export const HOCR_END = "</body>\n</html>\n";

/** One `ocr_page` element. `index` counts a document's pages from 0. */
export function formatHocrPage({ width, height, language, blocks, file }: HocrPage, index: number): string {
  const source = file === undefined ? [] : [`image ${quoted(file)}`];
  const properties = [...source, `bbox 0 0 ${width} ${height}`, `ppageno ${index}`];
  return [
    startTag("div", "ocr_page", `page_${index + 1}`, properties, ` lang="${escapeMarkup(language)}"`),
    ...blocks.map((block, i) => formatBlock(block, `${index + 1}_${i + 1}`, language)),
    "</div>\n",
  ].join("\n");
}

/** A whole hOCR document for one page or several. */
export function toHocr(pages: HocrPage | readonly HocrPage[]): string {
  return HOCR_START + [pages].flat().map(formatHocrPage).join("") + HOCR_END;
}
