// What reading an image gives. All of it is plain data, fit for JSON and for a worker's messages.

import type { Box, Direction } from "../core/box.js";
import type { Candidate } from "../core/candidate.js";

export interface PageCharacter {
  /**
   * The reading after correction and conversion. A word space is a character whose text is `" "`. Where conversion
   * replaces a word by one of another length, the last characters hold the extra text, or none.
   */
  text: string;
  box: Box;
  /** The recogniser's probability, from 0 to 1, for the candidate that was chosen. */
  score: number;
  /** What the shape alone suggests, best first, in the script of the page. */
  candidates: Candidate[];
}

export interface PageLine {
  /** The texts of its characters, joined. */
  text: string;
  box: Box;
  /** The mean score of its characters. */
  score: number;
  characters: PageCharacter[];
}

export interface TextBlock {
  kind: "text";
  box: Box;
  direction: Direction;
  /** Only where it is not the page's. A scene pack finds it line by line. */
  language?: string;
  /** Top to bottom, or right to left if the direction is vertical. */
  lines: PageLine[];
}

/** A `graphic` is line art, such as a frame or a chart. A `picture` has tones, as a photograph does. */
export interface FigureBlock {
  kind: "graphic" | "picture";
  box: Box;
}

export type Block = TextBlock | FigureBlock;

/** What a reader of the text should be told. */
export interface PageWarning {
  code: "no-text" | "unread-lines";
  message: string;
  /** Where the unread lines are. */
  boxes: Box[];
}

export interface Page {
  width: number;
  height: number;
  /** The language tag of `text`: the print pack's or the one that was found, or the target of conversion. */
  language: string;
  /** The degrees by which the page is turned clockwise, from -180 to 180. */
  skew: number;
  /** Every line in reading order, with a line feed between two lines and none at the end. Empty for a blank page. */
  text: string;
  /** In reading order. */
  blocks: Block[];
  /** Empty if all is well. */
  warnings: PageWarning[];
}
