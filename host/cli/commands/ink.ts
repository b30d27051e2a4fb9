import { extname } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { badInk } from "../../core/errors.js";
import type { Encoding } from "../../encodings/encodings.js";
import { findSizeFault, type Sample, type SamplePoint } from "../../formats/sample.js";
import { createInkWriter, INK_FORMATS, type InkFormat } from "../../formats/write/writer.js";
import { processInk } from "../batch.js";
import { encodingOption, INK_FILES } from "../options.js";
import { writeOutput } from "../output-file.js";

interface Options {
  format?: InkFormat;
  output?: string;
  encoding?: Encoding;
  line?: boolean;
  join?: boolean;
  flipY?: boolean;
}

/** Other names for the formats, which are also the endings of their files. */
const ALIASES: Record<string, InkFormat> = { json: "jsonl", ndjson: "jsonl", xml: "inkml", s: "sexp", zinnia: "sexp" };

const findFormat = (name: string): InkFormat | undefined =>
  INK_FORMATS.find((format) => format === name.toLowerCase() || format === ALIASES[name.toLowerCase()]);

function parseFormat(name: string): InkFormat {
  const format = findFormat(name);
  if (!format) throw new InvalidArgumentError(`Give one of ${INK_FORMATS.join(", ")}.`);
  return format;
}

const flip = (strokes: SamplePoint[][]): SamplePoint[][] =>
  strokes.map((stroke) => stroke.map((point) => point.with(1, 0 - point[1]) as SamplePoint));

/** Gathers samples into one. */
class Joiner {
  #parts: Sample[] = [];
  #strokes = 0;
  #points = 0;

  add(sample: Sample): string {
    const strokes = this.#strokes + Math.max(sample.strokes.length, 1);
    const points = sample.strokes.reduce((sum, { length }) => sum + length, this.#points);
    const fault = findSizeFault(strokes, points);
    if (fault) throw badInk(fault);
    [this.#strokes, this.#points] = [strokes, points];
    this.#parts.push(sample);
    return "";
  }

  take(): Sample | undefined {
    const parts = this.#parts.splice(0);
    this.#strokes = this.#points = 0;
    const label = parts.every((part) => part.label) ? parts.map((part) => part.label).join("") : undefined;
    return parts.length > 0 ? { label, strokes: parts.flatMap(({ strokes }) => strokes) } : undefined;
  }
}

function ink(files: string[], { output, encoding, line, join, flipY, ...options }: Options): Promise<void> {
  const format = options.format ?? findFormat(extname(output ?? "").slice(1)) ?? "jsonl";
  const writer = createInkWriter({ format });
  const joiner = new Joiner();
  let hasRead = false;
  return writeOutput(output, files, async (write) => {
    await processInk(
      files,
      { encoding, unit: line ? "line" : "character" },
      {
        write,
        handle({ label, strokes }) {
          const sample = { label, strokes: flipY ? flip(strokes) : strokes };
          const text = join ? joiner.add(sample) : writer.write(sample);
          hasRead = true;
          return text;
        },
        placeholder(error) {
          if (join) return "";
          return format === "jsonl" ? `${JSON.stringify({ strokes: [], error })}\n` : writer.write({ strokes: [] });
        },
        endFile() {
          const whole = joiner.take();
          return whole ? writer.write(whole) : "";
        },
      },
    );
    await write(writer.end());
    return hasRead || !process.exitCode;
  });
}

export function addInkCommand(program: Command): void {
  program
    .command("ink")
    .description("write ink in another format, or draw it")
    .argument("[files...]", INK_FILES)
    .option("-f, --format <name>", `${INK_FORMATS.join(", ")} (default: by the output's ending, or jsonl)`, parseFormat)
    .option("-o, --output <file>", "write here in place of standard output")
    .option("--line", "where a file groups its ink at several levels, take lines and not characters")
    .option("--join", "make one sample of each file")
    .option("--flip-y", "turn over ink whose Y grows the other way")
    .addOption(encodingOption())
    .action(ink);
}
