import type { LanguageModel } from "../language/shared/model.js";

/** Stands in for a language model: the best candidates, and the readings that differ from them in one place. */
export const SHAPE_ONLY: Pick<LanguageModel, "decode"> = {
  decode(positions, { top }) {
    const choices = positions.map(([{ text }]) => text);
    const logScore = positions.reduce((sum, [{ score }]) => sum + Math.log(score), 0);
    const changes = positions.flatMap(([first, ...others], at) =>
      others.map(({ text, score }) => ({ at, text, loss: Math.log(first.score / score) })),
    );
    const nearest = changes.sort((a, b) => a.loss - b.loss).slice(0, top - 1);
    return [
      { choices, logScore },
      ...nearest.map(({ at, text, loss }) => ({
        choices: choices.map((choice, i) => (i === at ? text : choice)),
        logScore: logScore - loss,
      })),
    ];
  },
};
