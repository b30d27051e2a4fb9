import type { Command } from "commander";
import { badOption } from "../../core/errors.js";
import type { Language } from "../../core/tags.js";
import type { Encoding } from "../../encodings/encodings.js";
import { type InkRecord, sampleOf } from "../../formats/read.js";
import { readInkFileRecords } from "../../node/ink-file.js";
import { processFiles } from "../batch.js";
import { encodingOption, langOption, packOption, parseCount } from "../options.js";
import { warn } from "../output.js";
import { writeOutput } from "../output-file.js";
import { openPen } from "../pen-options.js";
import { findModelPack } from "../zinnia-model.js";

interface Options {
  model?: string;
  nbest: number;
  output?: string;
  lang?: Language;
  pack?: string;
  encoding?: Encoding;
}

/** As C's `%g` writes a number from 0 to 1: six significant digits, and an exponent below 0.0001. */
export function formatScore(score: number): string {
  const [digits, exponent] = score.toExponential(5).split("e");
  if (Number(exponent) >= -4) return String(Number(`${digits}e${exponent}`));
  return `${Number(digits)}e-${exponent.slice(1).padStart(2, "0")}`;
}

async function zinnia(files: string[], { model, nbest, output, encoding, ...options }: Options): Promise<void> {
  if ((model ?? options.lang ?? options.pack) === undefined) {
    throw badOption("give -m with a language (zh-Hans, zh-Hant, ja, ko, han) or a pack file");
  }
  const pack = model === undefined ? options.pack : findModelPack(model);
  const pen = await openPen({ lang: options.lang, pack, method: "auto", simd: true });
  // In Zinnia, a record that leaves one of these out has that of the record before.
  const fields = { value: "", width: 300, height: 300 };
  let hasRead = false;
  const handle = (record: InkRecord, place: string): string => {
    const { label = "", strokes } = sampleOf(record);
    const own = "sample" in record ? record : { value: label.replace(/\s/g, " "), width: 1, height: 1 };
    fields.value = own.value ?? fields.value;
    fields.width = own.width ?? fields.width;
    fields.height = own.height ?? fields.height;
    const hasBox = fields.width !== 0 && fields.height !== 0;
    const candidates = hasBox ? pen.recognize(strokes, { top: nbest }) : [];
    if (candidates.length === 0)
      warn(`failed: ${fields.value} (${place}: ${hasBox ? "no strokes" : "the box has no size"})`);
    hasRead = true;
    return `Answer: ${fields.value}\n${candidates.map(({ text, score }) => `${text} ${formatScore(score)}\n`).join("")}`;
  };
  await writeOutput(output, files, async (write) => {
    const open = (file: string) => readInkFileRecords(file, { encoding });
    await processFiles(files, open, { handle, write, placeholder: () => "Answer: \n" });
    return hasRead || !process.exitCode;
  });
}

export function addZinniaCommand(program: Command): void {
  program
    .command("zinnia")
    .description("stand in for the zinnia command: the same flags, input and output")
    .argument("[files...]", "S-expressions, or ink in any other format; standard input if none, or -")
    .option("-m, --model <pack>", "a language (zh-Hans, zh-Hant, ja, ko, han) or a pack file")
    .option("-n, --nbest <count>", "how many candidates to give", parseCount, 10)
    .option("-o, --output <file>", "write here in place of standard output")
    .addOption(langOption().conflicts("model"))
    .addOption(packOption().conflicts("model"))
    .addOption(encodingOption())
    .version(`hanpen zinnia of ${program.version()}`, "-v, --version")
    .action(zinnia);
}
