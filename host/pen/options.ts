import type { Method } from "./method.js";

export interface RecognizeOptions {
  /** How many candidates to give at most; 10 by default. */
  top?: number;
  /** Answer with these characters alone. Those that are neither in the pack nor taught are ignored. */
  only?: string | Iterable<string>;
  /** The networks, or the radical HMMs. `auto`, the default, uses what the pack has. */
  method?: Method;
  /** How much common characters are favoured: from 1, the default, for text, down to 0 for looking up rare ones. */
  prior?: number;
  /** The character may be unfinished: also offer what it could become. */
  partial?: boolean;
}
