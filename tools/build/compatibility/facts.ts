// A public surface as a set of small facts, so that an addition changes none of them.

import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../data/paths.js";

/** A place, and one thing that it may be: `RecognizeOptions.method: "auto"`. */
export type Fact = `${string}: ${string}`;

const fileOf = (name: string): string => join(ROOT, `test/compatibility/${name}.txt`);
const split = (line: string): string[] => line.split(/: (.*)/, 2);

/** A line of the file has some facts of one place. */
export const readPinned = (name: string): Fact[] =>
  readFileSync(fileOf(name), "utf8")
    .split("\n")
    .filter(Boolean)
    .map(split)
    .flatMap(([place, values]) => values.split(" | ").map((value): Fact => `${place}: ${value}`));

/** Adds lines for the facts that the file lacks. The lines that it has stay as they are. */
export function addPinned(name: string, facts: Iterable<Fact>): void {
  const pinned = new Set(readPinned(name));
  const places = new Map<string, Set<string>>();
  for (const [place, value] of [...facts].filter((fact) => !pinned.has(fact)).map(split)) {
    places.set(place, (places.get(place) ?? new Set()).add(value));
  }
  const lines = Array.from(places, ([place, values]) => `${place}: ${[...values].sort().join(" | ")}\n`);
  appendFileSync(fileOf(name), lines.sort().join(""));
}
