#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { HanpenError } from "../core/errors.js";
import { addRecognizeCommand } from "./commands/recognize.js";
import { EXIT, report, watchOutputs } from "./output.js";

/** Each but the first is loaded only if it is the one to run, or if none is and help must list them all. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  recognize: async () => addRecognizeCommand,
  eval: async () => (await import("./commands/eval.js")).addEvalCommand,
  ink: async () => (await import("./commands/ink.js")).addInkCommand,
  zinnia: async () => (await import("./commands/zinnia.js")).addZinniaCommand,
  pack: async () => (await import("./commands/pack.js")).addPackCommand,
  correct: async () => (await import("./commands/correct.js")).addCorrectCommand,
  read: async () => (await import("./commands/read.js")).addReadCommand,
  convert: async () => (await import("./commands/convert.js")).addConvertCommand,
};

const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

watchOutputs();
const program = new Command("hanpen").description(description).version(version).exitOverride();
const named = process.argv[2];
for (const load of Object.hasOwn(COMMANDS, named) ? [COMMANDS[named]] : Object.values(COMMANDS))
  (await load())(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  else if (error instanceof HanpenError)
    report(error.message, error.code === "bad-option" ? EXIT.badUsage : EXIT.badInput);
  else throw error;
}
