// The command's surface, from the definitions that its help is made of.

import { readdirSync } from "node:fs";
import { Command } from "commander";
import type { Fact } from "./facts.js";

const COMMANDS = new URL("../../../host/cli/commands/", import.meta.url);

function* factsOf(command: Command, place: string): Generator<Fact> {
  for (const { long, short, required, mandatory, argChoices = [], defaultValue } of command.options) {
    const traits = [required ? "takes a value" : "switch", ...argChoices.map((choice) => `"${choice}"`)];
    if (short) traits.push(short);
    if (!mandatory) traits.push("optional");
    if (defaultValue !== undefined) traits.push(`default ${JSON.stringify(defaultValue)}`);
    for (const trait of traits) yield `${place} ${long}: ${trait}`;
  }
  for (const [i, { required, variadic }] of command.registeredArguments.entries()) {
    const traits = ["one", ...(variadic ? ["many"] : []), ...(required ? [] : ["optional"])];
    for (const trait of traits) yield `${place} argument ${i + 1}: ${trait}`;
  }
  for (const inner of command.commands) {
    yield `${place}: ${inner.name()}`;
    yield* factsOf(inner, `${place} ${inner.name()}`);
  }
}

export async function flagFacts(): Promise<Set<Fact>> {
  const program = new Command();
  for (const file of readdirSync(COMMANDS).filter((name) => name.endsWith(".ts"))) {
    const module = await import(new URL(file, COMMANDS).href);
    for (const name of Object.keys(module)) if (/^add\w+Command$/.test(name)) module[name](program);
  }
  return new Set(factsOf(program, "hanpen"));
}
