// Finds each line's language from its characters, and weighs their candidates by how common they are in it.

import type { Candidate } from "../../core/candidate.js";
import { sumOf } from "../../core/statistics.js";
import { SCENE_LANGUAGES, type SceneLanguage } from "./labels.js";
import type { SceneLine } from "./read-line.js";
import type { SceneGlyph } from "./read-stretch.js";

/** In nats: what a line must gain to leave the language that it was said to be in, or that most of the image is in. */
const [STATED_BONUS, COMMON_BONUS] = [9, 4];
/** The power of a language's factor that weighs a candidate. Names and loans are commoner in images than in its corpus. */
const TRUST = 0.6;
/** The power of a score. The namer learned from lines that are harder than most, and is less sure than it may be. */
const SHARPNESS = 1.4;
const TOP = 10;

const logLikelihoods = ({ glyphs }: SceneLine): number[] =>
  SCENE_LANGUAGES.map((_, language) =>
    sumOf(glyphs, ({ candidates, confidence }) => {
      const factor =
        sumOf(candidates, ({ score, factors }) => score * factors[language]) / sumOf(candidates, ({ score }) => score);
      return confidence * Math.log(factor);
    }),
  );

const bestOf = (scores: number[]): SceneLanguage => SCENE_LANGUAGES[scores.indexOf(Math.max(...scores))];

/** The language of each line, and of the whole. */
export function findLanguages(
  lines: readonly SceneLine[],
  stated?: string,
): { ofLines: SceneLanguage[]; ofAll: string } {
  const scores = lines.map(logLikelihoods);
  const ofAll = stated ?? bestOf(SCENE_LANGUAGES.map((_, language) => sumOf(scores, (each) => each[language])));
  const bonus = (language: number) =>
    SCENE_LANGUAGES[language] === ofAll ? (stated ? STATED_BONUS : COMMON_BONUS) : 0;
  return { ofLines: scores.map((each) => bestOf(each.map((score, language) => score + bonus(language)))), ofAll };
}

/** A glyph's candidates in a language, best first. They add up to as much as before. */
export function candidatesIn({ candidates }: SceneGlyph, language: SceneLanguage): Candidate[] {
  const index = SCENE_LANGUAGES.indexOf(language);
  const weighed = candidates.map(({ text, score, factors }) => ({
    text,
    score: score ** SHARPNESS * factors[index] ** TRUST,
  }));
  const scale = sumOf(candidates, ({ score }) => score) / sumOf(weighed, ({ score }) => score);
  return weighed
    .sort((a, b) => b.score - a.score)
    .slice(0, TOP)
    .map(({ text, score }) => ({ text, score: Math.min(scale * score, 1) }));
}
