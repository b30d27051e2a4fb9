import { execFileSync } from "node:child_process";
import { installDebianPackages } from "../data/debian.js";
import { dataLines } from "../data/paths.js";

/** Forms that are both in good use, and count as the same. */
const level = (text: string): string[] => [
  ...text.replaceAll("臺", "台").replaceAll("裏", "裡").replaceAll("爲", "為"),
];

export interface Mistake {
  line: number;
  /** In characters. */
  at: number;
  found: string;
  expected: string;
}

/** The Han characters of `expected` that `found` has otherwise, line by line and place by place. */
export function findMistakes(found: readonly string[], expected: readonly string[]): Mistake[] {
  return expected.flatMap((text, line) => {
    const characters = level(found[line]);
    return level(text).flatMap((character, at) =>
      /\p{Script=Han}/u.test(character) && characters[at] !== character
        ? [{ line, at, found: characters[at], expected: character }]
        : [],
    );
  });
}

export function readGsd(): { simplified: string[]; traditional: string[] } {
  const rows = dataLines("text/conversion/gsd-dev.tsv").map((line) => line.split("\t"));
  return { simplified: rows.map(([text]) => text), traditional: rows.map(([, text]) => text) };
}

/** Debian's `opencc` with one of its configurations, such as `s2tw`. */
export function debianOpencc(configuration: string, lines: readonly string[]): string[] {
  installDebianPackages(["opencc"]);
  const input = lines.join("\n");
  return execFileSync("opencc", ["-c", `${configuration}.json`], { input, encoding: "utf8" }).split("\n");
}
