export type { Box, Direction } from "../core/box.js";
export type { Candidate } from "../core/candidate.js";
export { type ErrorCode, HanpenError } from "../core/errors.js";
export { type HocrPage, toHocr } from "./hocr.js";
export type { Pixels } from "./image.js";
export type { Block, FigureBlock, Page, PageCharacter, PageLine, TextBlock } from "./page.js";
export { createPageReader, type PageReader, type PageReaderOptions, type ReadOptions } from "./reader.js";
