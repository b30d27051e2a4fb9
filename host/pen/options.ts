import type { Method } from "./method.js";

export interface RecognizeOptions {
  /** How many candidates to give at most; 10 by default. */
  top?: number;
  /** Answer with these characters alone. Those that are neither in the pack nor taught are ignored. */
  only?: string | Iterable<string>;
  /** The network sees the picture and the radical HMMs the order of writing. `auto`, the default, uses what the pack has. */
  method?: Method;
  /** The character may be unfinished: also offer what it could become. */
  partial?: boolean;
}
