// The characters of a reading, and their ink.

import type { Segment } from "../../line/index.js";
import type { PadStroke } from "../pad/capture.js";
import { joinRows } from "../pad/field.js";
import type { Choice } from "../pad/session.js";

/** Without spaces and line breaks, which have no ink. A reading of one character has no segments. */
export const charactersOf = (choice: Choice | undefined): Segment[] =>
  choice?.segments?.filter(({ strokes }) => strokes.length > 0) ?? [];

/** The ink less that of some characters. A stroke that runs on into another character stays. */
export function withoutCharacters(
  ink: PadStroke[],
  choice: Choice | undefined,
  isRemoved: (each: Segment) => boolean,
): PadStroke[] {
  const kept = new Set(charactersOf(choice).flatMap((each) => (isRemoved(each) ? [] : each.strokes)));
  return ink.filter((_, i) => kept.has(i));
}

export function textBefore({ segments = [] }: Choice, character: Segment): string {
  return segments.slice(0, segments.indexOf(character)).reduce((text, each) => text + each.text, "");
}

export function withCharacter(choice: Choice, character: Segment, text: string): Choice {
  const segments = (choice.segments ?? []).map((each) => (each === character ? { ...each, text } : each));
  return { score: choice.score, segments, text: joinRows(segments.map((each) => each.text).join("")) };
}
