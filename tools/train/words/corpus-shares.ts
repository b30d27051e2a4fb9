import { cached, fingerprint } from "../../data/cache.js";
import { trainingLines } from "../../data/corpora/corpora.js";
import type { CorpusShare } from "./recipes.js";
import type { Text } from "./training/corpus.js";

/** Every conversion makes something different of this. */
const PROBE = "头发頭髮看著裏";

export function readCorpus({ corpus, weight, stride = 1, convert }: CorpusShare): Text {
  const lines = trainingLines(corpus).filter((_, line) => line % stride === 0);
  if (!convert) return { lines, weight };
  const key = fingerprint(lines.join("\n"), convert(PROBE));
  return { lines: cached(`converted-${key}`, () => lines.map(convert)), weight };
}

/** Runs one step of a build, and says on standard error what it cost. */
export function step<T>(title: string, work: () => T): T {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  console.error(`${title}: ${((user + system) / 1e6).toFixed(1)} CPU-seconds`);
  return result;
}
