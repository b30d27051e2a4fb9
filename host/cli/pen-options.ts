import { type Command, InvalidArgumentError, Option } from "commander";
import type { Encoding } from "../encodings/encodings.js";
import { createRecognizer, type Method, type Recognizer } from "../pen/recognizer.js";
import { choosePackPath, encodingOption, langOption, openPackFile, type PackOptions, packOption } from "./options.js";

/** The options of every command that reads ink. */
export interface PenOptions extends PackOptions {
  only?: string;
  method: Method;
  partial?: boolean;
  prior?: number;
  simd: boolean;
  encoding?: Encoding;
}

function parseShare(text: string): number {
  if (/^(0?\.\d+|0|1(\.0+)?)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0 to 1, such as 0.3.");
}

export const addPenOptions = (command: Command): Command =>
  command
    .addOption(langOption())
    .addOption(packOption())
    .option("--only <characters>", "answer with these characters alone")
    .addOption(
      new Option("--method <name>", "the networks, the radical HMMs, or both")
        .choices(["auto", "network", "hmm"])
        .default("auto"),
    )
    .option("--prior <strength>", "how much common characters are favoured, from 1 down to 0 for look-up", parseShare)
    .option("--partial", "the character may be unfinished: also offer what it could become")
    .addOption(encodingOption())
    .option("--no-simd", "use the plain WASM build");

export const openPen = async (options: PenOptions): Promise<Recognizer> =>
  openPackFile(choosePackPath("pen", options), (pack) => createRecognizer({ pack, simd: options.simd }));
