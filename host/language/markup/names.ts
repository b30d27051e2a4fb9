export const MARKUPS = ["html", "markdown", "subtitles", "none"] as const;
export type Markup = (typeof MARKUPS)[number];

const FILE_NAMES: readonly [RegExp, Markup][] = [
  [/\.(x?html?|xht)(\.gz)?$/i, "html"],
  [/\.(md|markdown)(\.gz)?$/i, "markdown"],
  [/\.(srt|vtt|ass|ssa)(\.gz)?$/i, "subtitles"],
];

/** The markup that a file's name suggests. */
export const guessMarkup = (fileName: string): Markup =>
  FILE_NAMES.find(([pattern]) => pattern.test(fileName))?.[1] ?? "none";

/** In UTF-16 units. A document with markup is held whole. */
export const MAX_DOCUMENT_LENGTH = 32_000_000;
