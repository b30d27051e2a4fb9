/** One reading, with its probability from 0 to 1. */
export interface Candidate {
  text: string;
  score: number;
}
