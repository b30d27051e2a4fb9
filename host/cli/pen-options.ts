import { type Command, Option } from "commander";
import type { Encoding } from "../encodings/encodings.js";
import type { Method, Recognizer } from "../pen/recognizer.js";
import { choosePackPath, encodingOption, langOption, openPackFile, type PackOptions, packOption } from "./options.js";

/** The options of every command that reads ink. */
export interface PenOptions extends PackOptions {
  only?: string;
  method: Method;
  partial?: boolean;
  simd: boolean;
  encoding?: Encoding;
}

export const addPenOptions = (command: Command): Command =>
  command
    .addOption(langOption())
    .addOption(packOption())
    .option("--only <characters>", "answer with these characters alone")
    .addOption(
      new Option("--method <name>", "the network, the radical HMMs, or both")
        .choices(["auto", "network", "hmm"])
        .default("auto"),
    )
    .option("--partial", "the character may be unfinished: also offer what it could become")
    .addOption(encodingOption())
    .option("--no-simd", "use the plain WASM build");

export async function openPen(options: PenOptions): Promise<Recognizer> {
  const { createRecognizer } = await import("../pen/recognizer.js");
  return openPackFile(choosePackPath("pen", options), (pack) => createRecognizer({ pack, simd: options.simd }));
}
