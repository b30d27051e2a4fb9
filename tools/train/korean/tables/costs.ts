import { COST_STEP, FORBIDDEN } from "../../../../host/language/korean/tables/layout.js";

/** A probability as a byte of cost. */
export const costByte = (probability: number): number =>
  Math.max(0, Math.min(Math.round(-Math.log(probability) / COST_STEP), FORBIDDEN - 1));

export const sum = (values: Iterable<number>): number => {
  let total = 0;
  for (const value of values) total += value;
  return total;
};
